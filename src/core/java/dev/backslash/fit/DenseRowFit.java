package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Lines;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Least squares for a sparse A with a few dense rows, each of which would make QR's R dense. */
final class DenseRowFit {
    /** A dense R of this order is cheap. */
    private static final int SHORT = 1024;

    private DenseRowFit() {}

    /** The dense rows, or none if they are so many that A is as good as full. */
    static int[] denseRows(SparseArray a) {
        if (a.columns() <= SHORT) {
            return new int[0];
        }
        int[] lengths = Lines.rowLengths("lscov", a);
        double limit = 10 * Math.sqrt(a.columns());
        int[] dense = Lines.where(a.rows(), i -> lengths[i] > limit);
        return 16L * dense.length < Math.min(a.rows(), a.columns()) ? dense : new int[0];
    }

    /** A dense row that outweighs the rest of its columns is scaled down, and its weight becomes a small variance. */
    static RatedFit of(Matrix a, int[] dense, Matrix b, ElementType data) {
        SparseArray entries = Storage.sparse(a);
        SparseArray rest = entries.selectRows(Basis.others(dense, a.rows()), Allocator.MANAGED);
        int[] exponents = Scaling.normalise(rest);
        SparseArray rows = entries.selectRows(dense, Allocator.MANAGED).transpose(Allocator.MANAGED);
        double[] factors = JavaArrays.doubles("lscov", a.rows());
        Arrays.fill(factors, 1);
        for (int k = 0; k < dense.length; k++) {
            int[] excess = LongStream.range(rows.start(k), rows.end(k))
                    .filter(p -> rest.start(rows.row(p)) < rest.end(rows.row(p)))
                    .mapToInt(p -> Math.getExponent(rows.values().abs(p)) - exponents[rows.row(p)])
                    .sorted()
                    .toArray();
            factors[dense[k]] =
                    excess.length == 0 ? 1 : Math.scalb(1.0, -Math.clamp(excess[excess.length / 2], 0, 500));
        }
        Matrix variances = Scaling.rows(factors, Scaling.rows(factors, Matrices.speye(a.rows())));
        RatedFit fit = SaddlePointFit.of(Scaling.rows(factors, a), Scaling.rows(factors, b.full()), variances, data);
        double[] reciprocals = Arrays.stream(factors).map(factor -> 1 / factor).toArray();
        return new RatedFit(
                fit.estimate(),
                fit.rcond(),
                () -> Scaling.rows(reciprocals, fit.residual().get()));
    }
}
