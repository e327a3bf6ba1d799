package dev.backslash.internal.suitesparse;

import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Lines;
import dev.backslash.internal.array.SparseArray;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The powers of two by which the rows of a matrix with a dense row are divided before pivots are compared.
 *
 * @param scales the exponents of R, which the factors keep
 * @param handicaps further exponents, which only keep the dense rows from becoming pivots early
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record RowWeights(int[] scales, int[] handicaps) {
    /** How large a dense row's multipliers may get once the rows are scaled: about as in UMFPACK's default for the diagonal. */
    private static final double SCALED_MULTIPLIER = 1024;

    static RowWeights of(SparseArray a, DenseRowPlan plan) {
        UmfpackSettings settings = plan.settings();
        int[] scales = settings.scaleRows() ? scales(a) : JavaArrays.ints("lu", a.rows());
        int[] handicaps = JavaArrays.ints("lu", a.rows());
        boolean mayRelax = settings.pivoting() == UmfpackSettings.Pivoting.AUTOMATIC
                && settings.dropTolerance() == 0
                && settings.pivotTolerance() < 1;
        double dense = DenseRowPlan.denseLength(a);
        for (int i = 0; mayRelax && i < a.rows(); i++) {
            // Elimination gathers a constraint's whole sum in one entry, which is no instability. As a pivot it would
            // make other rows dense.
            int length = plan.rowLengths()[i];
            if (length > dense) {
                double multiplier = settings.scaleRows() ? SCALED_MULTIPLIER : 16.0 * length;
                handicaps[i] = Math.max(0, Math.getExponent(multiplier * plan.usualTolerance()));
            }
        }
        return new RowWeights(scales, handicaps);
    }

    int total(int row) {
        return scales[row] + handicaps[row];
    }

    /** The sum of each row's magnitudes. A dense column is first brought down to the typical size of the rest of a row. */
    private static int[] scales(SparseArray a) {
        double dense = DenseRowPlan.denseLength(a);
        double[] sums = JavaArrays.doubles("lu", a.rows());
        for (int j : Lines.where(a.columns(), j -> a.end(j) - a.start(j) <= dense)) {
            addColumn(a, j, 1, sums);
        }
        double[] rest = sums.clone();
        for (int j : Lines.where(a.columns(), j -> a.end(j) - a.start(j) > dense)) {
            double[] ratios = LongStream.range(a.start(j), a.end(j))
                    .mapToDouble(p -> rest[a.row(p)] / a.values().abs(p))
                    .filter(ratio -> ratio > 0)
                    .sorted()
                    .toArray();
            addColumn(a, j, ratios.length == 0 ? 1 : Math.clamp(ratios[ratios.length / 2], 0x1p-500, 1), sums);
        }
        return Arrays.stream(sums)
                .mapToInt(sum -> sum > 0 ? Math.clamp(Math.getExponent(sum), -1000, 1000) : 0)
                .toArray();
    }

    private static void addColumn(SparseArray a, int j, double factor, double[] sums) {
        for (long p = a.start(j), end = a.end(j); p < end; p++) {
            sums[a.row(p)] += factor * a.values().abs(p);
        }
    }
}
