package dev.backslash.fit;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Forests;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Lines;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.memory.Allocator;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * What inverse iteration finds in a sparse triangular R, whose diagonal need not show that it is singular. Each connected
 * component of R is scaled and judged by itself.
 *
 * @param columns from each singular component, the column that weighs most in its null vector
 * @param leastSingularValue an estimate from above
 */
@SuppressWarnings("ArrayRecordComponent")
record HiddenDependence(int[] columns, double leastSingularValue) {
    static HiddenDependence of(SparseArray r, double tolerance) {
        int n = r.columns();
        int[] roots = roots(r);
        DenseArray v = DenseArray.allocate(r.type(), n, 1, Allocator.MANAGED);
        SplittableRandom random = new SplittableRandom(0);
        for (int j = 0; j < n; j++) {
            v.set(j, 0, random.nextDouble() - 0.5, 0);
        }
        double[] growth = {};
        for (Op op : List.of(Op.ADJOINT, Op.PLAIN, Op.ADJOINT, Op.PLAIN)) {
            SparseKernels.substitute(Uplo.UPPER, op, r, v);
            growth = normalise(v.elements(), roots);
        }
        int[] heaviest = Orders.range(0, n);
        for (int j = n - 1; j >= 0; j--) {
            if (v.abs(j, 0) >= v.abs(heaviest[roots[j]], 0)) {
                heaviest[roots[j]] = j;
            }
        }
        double[] found = growth;
        return new HiddenDependence(
                Orders.compose(heaviest, Lines.where(n, j -> found[j] * tolerance >= 1)),
                1 / Arrays.stream(found).max().orElse(1));
    }

    /** The last column of each column's component. */
    private static int[] roots(SparseArray r) {
        int[] roots = Forests.elimination(r);
        for (int j = roots.length - 1; j >= 0; j--) {
            roots[j] = roots[j] < 0 ? j : roots[roots[j]];
        }
        return roots;
    }

    /** Gives each component length 1, and returns the lengths by root. Entries that overflowed count as equal. */
    private static double[] normalise(Elements v, int[] roots) {
        double[] lengths = JavaArrays.doubles("lscov", roots.length);
        for (int j = 0; j < roots.length; j++) {
            if (!(v.abs(j) < 0x1p480)) {
                v.set(j, 0x1p480, 0);
            }
            lengths[roots[j]] += v.re(j) * v.re(j) + v.im(j) * v.im(j);
        }
        Arrays.setAll(lengths, j -> Math.sqrt(lengths[j]));
        for (int j = 0; j < roots.length; j++) {
            double length = Math.max(lengths[roots[j]], Double.MIN_NORMAL);
            v.set(j, v.re(j) / length, v.im(j) / length);
        }
        return lengths;
    }
}
