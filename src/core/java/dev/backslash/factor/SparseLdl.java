package dev.backslash.factor;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.Numbers;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.SparseWriter;
import dev.backslash.internal.array.Triplets;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.Supernodes;
import dev.backslash.internal.threads.NativeThreads;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Sparse LDL' of a Hermitian matrix: CHOLMOD's order and supernodes, {@link Multifrontal}'s pivots, then the factors. */
final class SparseLdl {
    private static final double DEFAULT_THRESHOLD = 0.1;

    /** The last costs about half the digits. */
    private static final double[] THRESHOLDS = {DEFAULT_THRESHOLD, 1e-2, 1e-4, 1e-6, 1e-8};

    private final Supernodes plan;
    private final SparseArray reordered;

    private SparseLdl(Matrix a) {
        try (Scratch scratch = new Scratch()) {
            SparseArray lower = Storage.sparse(a).lower(scratch);
            if (!DenseKernels.allFinite(lower.values())) {
                throw new InvalidArgumentException("ldl: A must not contain Inf or NaN");
            }
            plan = a.isEmpty() ? new Supernodes(new int[0], new int[] {0}) : Supernodes.ofLowerTriangle(lower);
            reordered = reorder(lower, Orders.inverse(plan.order()));
        }
    }

    /** With the largest threshold at which the factors stay sparse. */
    static LdlResult factor(Matrix a) {
        SparseLdl ldl = new SparseLdl(a);
        for (double threshold : THRESHOLDS) {
            Optional<LdlResult> result = ldl.attempt(threshold, Multifrontal.OnExcess.GIVE_UP);
            if (result.isPresent()) {
                if (threshold < DEFAULT_THRESHOLD) {
                    Warnings.warn(new Warning(
                            "backslash:ldl-threshold",
                            "ldl: the pivot threshold was lowered to " + Numbers.general(threshold, 1)
                                    + " to keep L sparse, which may cost accuracy; A may be badly scaled"));
                }
                return result.get();
            }
        }
        return ldl.attempt(DEFAULT_THRESHOLD, Multifrontal.OnExcess.GO_ON).orElseThrow();
    }

    static LdlResult factor(Matrix a, double threshold) {
        return new SparseLdl(a).attempt(threshold, Multifrontal.OnExcess.GO_ON).orElseThrow();
    }

    private Optional<LdlResult> attempt(double threshold, Multifrontal.OnExcess onExcess) {
        try (Scratch scratch = new Scratch()) {
            return NativeThreads.call(() -> Multifrontal.factor(reordered, plan.starts(), threshold, onExcess, scratch))
                    .map(this::gather);
        }
    }

    private LdlResult gather(List<Front.Columns> fronts) {
        int[] pivotOrder = fronts.stream()
                .flatMapToInt(front ->
                        Arrays.stream(front.variables(), 0, front.values().columns()))
                .toArray();
        Matrix l = gatherL(reordered.type(), fronts, Orders.inverse(pivotOrder));
        Matrix d = gatherD(reordered.type(), fronts, pivotOrder.length);
        if (!Checks.isFinite(l) || !Checks.isFinite(d)) {
            throw overflow();
        }
        return new LdlResult(l, d, Orders.compose(plan.order(), pivotOrder));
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
                    int rowInFront = (int) keys[k];
                    writer.add((int) (keys[k] >>> 32), column, rowInFront);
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
