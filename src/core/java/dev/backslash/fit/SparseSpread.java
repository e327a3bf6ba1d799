package dev.backslash.fit;

import dev.backslash.Complex;
import dev.backslash.factor.Orderings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;

/** inv(R' R) for a sparse upper triangular R that stores its whole diagonal. */
record SparseSpread(SparseArray r) implements Spread {
    /** Up to this order inv(R) is formed, whose error grows with cond(R) rather than its square. */
    private static final int SMALL_ORDER = 1024;

    @Override
    public Matrix covariance() {
        return Spread.ofFactor(this::inverse).covariance();
    }

    @Override
    public double[] deviations() {
        return r.rows() <= SMALL_ORDER ? Spread.ofFactor(this::inverse).deviations() : bySelectedInversion();
    }

    private Matrix inverse() {
        DenseArray inverse = DenseArray.identity(r.type(), r.rows(), r.rows(), Allocator.MANAGED);
        SparseKernels.substitute(Uplo.UPPER, Op.PLAIN, r, inverse);
        return Storage.matrix(inverse);
    }

    /**
     * Takahashi's recurrence, which finds Z = inv(L L') on the filled pattern of L = R' alone. With J the rows below the
     * diagonal of column j and l = L(J, j) / L(j, j): Z(J, j) = -Z(J, J) l, and Z(j, j) = 1 / |L(j, j)|^2 - l' Z(J, j).
     */
    private double[] bySelectedInversion() {
        int n = r.rows();
        SparseArray pattern =
                Storage.sparse(Orderings.symbfact(Storage.matrix(r)).l());
        double[] deviations = JavaArrays.doubles("lscov", n);
        try (Scratch scratch = new Scratch()) {
            SparseArray lower = r.adjoint(scratch);
            Elements z = Elements.allocate(r.type(), pattern.count(), scratch);
            Elements l = Elements.zeros(r.type(), n, scratch);
            Elements sums = Elements.zeros(r.type(), n, scratch);
            int[] member = JavaArrays.ints("lscov", n);
            Arrays.fill(member, -1);
            for (int j = n - 1; j >= 0; j--) {
                Complex pivot = lower.values().get(lower.start(j));
                long first = pattern.start(j) + 1;
                long end = pattern.end(j);
                for (long p = first; p < end; p++) {
                    member[pattern.row(p)] = j;
                    l.set(pattern.row(p), 0, 0);
                    sums.set(pattern.row(p), 0, 0);
                }
                for (long p = lower.start(j) + 1; p < lower.end(j); p++) {
                    l.set(lower.row(p), lower.values().get(p).divide(pivot));
                }
                for (long p = first; p < end; p++) {
                    accumulate(pattern.withValues(z), pattern.row(p), pattern.row(end - 1), member, l, sums);
                }
                double variance = 1 / (pivot.abs() * pivot.abs());
                for (long p = first; p < end; p++) {
                    int i = pattern.row(p);
                    z.set(p, -sums.re(i), -sums.im(i));
                    variance += l.re(i) * sums.re(i) + l.im(i) * sums.im(i);
                }
                z.set(first - 1, variance, 0);
                deviations[j] = Math.sqrt(variance);
            }
        }
        return deviations;
    }

    /** Adds to sums = Z(J, J) l what column k of Z's lower triangle and its mirror image give. J is marked like k. */
    private static void accumulate(SparseArray z, int k, int lastRow, int[] member, Elements l, Elements sums) {
        Elements values = z.values();
        double re = l.re(k);
        double im = l.im(k);
        double sumRe = values.re(z.start(k)) * re;
        double sumIm = values.re(z.start(k)) * im;
        for (long p = z.start(k) + 1, end = z.end(k); p < end && z.row(p) <= lastRow; p++) {
            int i = z.row(p);
            if (member[i] == member[k]) {
                double zRe = values.re(p);
                double zIm = values.im(p);
                sums.add(i, zRe * re - zIm * im, zRe * im + zIm * re);
                sumRe += zRe * l.re(i) + zIm * l.im(i);
                sumIm += zRe * l.im(i) - zIm * l.re(i);
            }
        }
        sums.add(k, sumRe, sumIm);
    }
}
