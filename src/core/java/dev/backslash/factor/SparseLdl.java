package dev.backslash.factor;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.SparseWriter;
import dev.backslash.internal.array.Triplets;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.Supernodes;
import dev.backslash.internal.threads.NativeThreads;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.List;

/** Sparse LDL' of a Hermitian matrix: CHOLMOD's order and supernodes, {@link Multifrontal}'s pivots, then the factors. */
final class SparseLdl {
    static final double DEFAULT_THRESHOLD = 0.1;

    private SparseLdl() {}

    static LdlResult factor(Matrix a, double threshold) {
        if (a.isEmpty()) {
            return new LdlResult(Matrices.speye(0), Matrices.speye(0), new int[0]);
        }
        try (Scratch scratch = new Scratch()) {
            SparseArray lower = Storage.sparse(a).lower(scratch);
            if (!DenseKernels.allFinite(lower.values())) {
                throw new InvalidArgumentException("ldl: A must not contain Inf or NaN");
            }
            Supernodes plan = Supernodes.ofLowerTriangle(lower);
            SparseArray reordered = reorder(lower, Orders.inverse(plan.order()));
            List<Front.Columns> fronts =
                    NativeThreads.call(() -> Multifrontal.factor(reordered, plan.starts(), threshold, scratch));
            int[] pivotOrder = fronts.stream()
                    .flatMapToInt(front ->
                            Arrays.stream(front.variables(), 0, front.values().columns()))
                    .toArray();
            Matrix l = gatherL(lower.type(), fronts, Orders.inverse(pivotOrder));
            Matrix d = gatherD(lower.type(), fronts, a.rows());
            if (!Checks.isFinite(l) || !Checks.isFinite(d)) {
                throw overflow();
            }
            return new LdlResult(l, d, Orders.compose(plan.order(), pivotOrder));
        }
    }

    static NumericalException overflow() {
        return new NumericalException(
                "backslash:overflow", "ldl: the factors overflow; scale A down or raise the threshold");
    }

    /** The lower triangle once each variable i has moved to {@code placeOf[i]}. */
    private static SparseArray reorder(SparseArray lower, int[] placeOf) {
        Triplets moved = new Triplets(lower.type(), lower.rows(), lower.rows(), lower.count());
        for (int j = 0; j < lower.columns(); j++) {
            for (long p = lower.start(j), end = lower.end(j); p < end; p++) {
                int row = placeOf[lower.row(p)];
                int column = placeOf[j];
                double im = Integer.signum(row - column) * lower.values().im(p);
                moved.add(
                        Math.max(row, column),
                        Math.min(row, column),
                        lower.values().re(p),
                        im);
            }
        }
        return moved.assemble();
    }

    private static Matrix gatherL(ElementType type, List<Front.Columns> fronts, int[] placeOf) {
        long count = fronts.stream().mapToLong(SparseLdl::entriesOfL).sum();
        SparseWriter writer = new SparseWriter(type, placeOf.length, placeOf.length, count);
        for (Front.Columns front : fronts) {
            // Each key is a row of L above a row of the front. The pivots' rows are the first in both.
            long[] keys = new long[front.variables().length];
            Arrays.setAll(keys, k -> (long) placeOf[front.variables()[k]] << 32 | k);
            Arrays.sort(keys);
            for (int j = 0; j < front.values().columns(); j++) {
                Elements column = front.values().column(j);
                writer.add((int) (keys[j] >>> 32), 1, 0);
                for (int k = j + 1; k < keys.length; k++) {
                    writer.add((int) (keys[k] >>> 32), column, (int) keys[k]);
                }
                writer.endColumn();
            }
        }
        return Storage.matrix(writer.finish());
    }

    private static long entriesOfL(Front.Columns front) {
        long pivots = front.values().columns();
        return pivots * front.values().rows() - pivots * (pivots - 1) / 2;
    }

    private static Matrix gatherD(ElementType type, List<Front.Columns> fronts, int n) {
        SparseWriter writer = new SparseWriter(type, n, n, n);
        int k = 0;
        Complex above = Complex.ZERO;
        for (Front.Columns front : fronts) {
            for (int j = 0; j < front.values().columns(); j++, k++) {
                // The writer skips zeros, so rows -1 and n are never stored.
                writer.add(k - 1, above);
                writer.add(k, front.values().re(j, j), 0);
                writer.add(k + 1, front.subdiagonal(), j);
                writer.endColumn();
                above = front.subdiagonal().get(j).conj();
            }
        }
        return Storage.matrix(writer.finish());
    }
}
