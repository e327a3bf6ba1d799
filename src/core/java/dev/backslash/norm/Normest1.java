package dev.backslash.norm;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.Numbers;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Higham and Tisseur's block estimator of the 1-norm (SIAM J. Matrix Anal. Appl. 21, 2000). The largest rows of
 * A' sign(A X) point to the columns of A that are worth trying next.
 */
final class Normest1 {
    private static final int MOST_ITERATIONS = 5;

    /** Up to this order every column is tried. */
    private static final int TINY_ORDER = 4;

    private final BlockMap a;
    private final int t;
    private final BitSet visited = new BitSet();
    private int products;

    /** The best vector so far and its image. */
    private record Witness(double norm, int column, Matrix v, Matrix w) {
        /** NaN beats every number, so that it is reported. */
        boolean isBeatenBy(double other) {
            return !Double.isNaN(norm) && !(other <= norm);
        }
    }

    private Normest1(BlockMap a, int t) {
        this.a = a;
        this.t = t;
    }

    static Normest1Result of(Matrix a, Normest1Options options) {
        Checks.square("normest1", "A", a);
        int n = a.rows();
        if (n == 0 || (n > Math.max(TINY_ORDER, options.t) && Checks.isFinite(a))) {
            return of(BlockMap.of(a), options);
        }
        // Columns are read, not formed as products, in which 0 * Inf would be NaN.
        checkStart(n, options);
        double[] sums = a.abs().sum(Dimension.COLUMNS).toArray();
        int best = 0;
        for (int j = 1; j < n; j++) {
            best = Double.compare(sums[j], sums[best]) > 0 ? j : best;
        }
        Matrix v = units(n, new int[] {best}, a.elementType());
        return new Normest1Result(sums[best], v, a.column(best).full(), 0, 1);
    }

    static Normest1Result of(BlockMap a, Normest1Options options) {
        checkStart(a.order(), options);
        Normest1 estimator = new Normest1(a, options.t);
        return a.order() <= Math.max(TINY_ORDER, options.t) ? estimator.exact() : estimator.iterate(options);
    }

    private static void checkStart(int n, Normest1Options options) {
        Matrix x0 = options.x0;
        if (x0 != null && (x0.rows() != n || x0.columns() != options.t)) {
            throw new InvalidArgumentException("normest1: X0 must be " + n + "x" + options.t
                    + ", with one column for each of the t test vectors, but it is " + Checks.shapeOf(x0));
        }
    }

    private Normest1Result exact() {
        Matrix none = Matrices.zeros(0, 1, a.type().real());
        Witness best = new Witness(a.order() == 0 ? 0 : -1, -1, none, none);
        for (int j = 0; j < a.order(); j++) {
            Matrix x = units(a.order(), new int[] {j}, a.type());
            Witness next = bestColumn(x, a.forward().apply(x));
            best = best.isBeatenBy(next.norm()) ? next : best;
        }
        products = 1;
        return result(best, 0);
    }

    private Normest1Result iterate(Normest1Options options) {
        SignVectors signs = new SignVectors(a.order(), a.type(), Estimators.generator(options.rng));
        Matrix x = normalised(options.x0 != null ? options.x0 : signs.start(t));
        int[] columns = {};
        Witness best = null;
        for (int k = 1; ; k++) {
            Matrix y = a.forward().apply(x);
            products++;
            Witness next = bestColumn(x, y);
            if (best != null && !best.isBeatenBy(next.norm())) {
                // A column of the identity is the simpler witness, if it is as good as the start.
                boolean asGood =
                        k == 2 && next.norm() >= best.norm() * (1 - 4 * a.type().eps());
                return result(asGood ? next : best, k);
            }
            best = next;
            Matrix s = k < MOST_ITERATIONS && Double.isFinite(best.norm()) ? signs.next(y) : null;
            if (s == null) {
                return result(best, k);
            }
            double[] promise = rowMaxima(a.adjoint().apply(s));
            products++;
            int[] top = largest(promise, new BitSet());
            if ((k > 1 && promise[top[0]] == promise[columns[best.column()]])
                    || Arrays.stream(top).allMatch(visited::get)) {
                return result(best, k);
            }
            columns = largest(promise, visited);
            Arrays.stream(columns).forEach(visited::set);
            x = units(a.order(), columns, a.type());
        }
    }

    private Normest1Result result(Witness best, int iterations) {
        return new Normest1Result(Estimators.rounded(best.norm(), a.type()), best.v(), best.w(), iterations, products);
    }

    private Matrix normalised(Matrix start) {
        DenseArray x = Storage.copy(
                start, start.isComplex() ? a.type().complex() : a.type().real(), Allocator.MANAGED);
        for (int j = 0; j < x.columns(); j++) {
            double norm = Estimators.sum(x.column(j));
            if (norm == 0 || Double.isInfinite(norm)) {
                throw new InvalidArgumentException("normest1: each column of X0 should have a 1-norm of 1, but one has "
                        + Numbers.general(norm, 4));
            }
            Estimators.divide(x.column(j), norm);
        }
        return Storage.matrix(x);
    }

    private static Witness bestColumn(Matrix x, Matrix y) {
        DenseArray images = Storage.dense(y);
        int best = 0;
        double largest = -1;
        for (int j = 0; j < images.columns(); j++) {
            double norm = Estimators.sum(images.column(j));
            if (Double.compare(norm, largest) > 0) {
                best = j;
                largest = norm;
            }
        }
        return new Witness(largest, best, x.column(best), y.column(best).full());
    }

    private static double[] rowMaxima(Matrix z) {
        DenseArray entries = Storage.dense(z);
        double[] maxima = JavaArrays.doubles("normest1", entries.rows());
        for (int j = 0; j < entries.columns(); j++) {
            for (int i = 0; i < maxima.length; i++) {
                maxima[i] = Math.max(maxima[i], entries.abs(i, j));
            }
        }
        return maxima;
    }

    /** The indices of the t largest values that are not excluded, or of as many as there are; first ones win ties. */
    private int[] largest(double[] values, BitSet excluded) {
        BitSet taken = (BitSet) excluded.clone();
        int[] indices = JavaArrays.ints("normest1", Math.min(t, values.length - taken.cardinality()));
        for (int k = 0; k < indices.length; k++) {
            int best = taken.nextClearBit(0);
            for (int i = best + 1; i < values.length; i++) {
                if (Double.compare(values[i], values[best]) > 0 && !taken.get(i)) {
                    best = i;
                }
            }
            taken.set(best);
            indices[k] = best;
        }
        return indices;
    }

    /** eye(n)(:, columns). */
    private static Matrix units(int n, int[] columns, ElementType type) {
        DenseArray x = DenseArray.zeros(type.real(), n, columns.length, Allocator.MANAGED);
        for (int j = 0; j < columns.length; j++) {
            x.set(columns[j], j, 1, 0);
        }
        return Storage.matrix(x);
    }
}
