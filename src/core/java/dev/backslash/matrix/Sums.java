package dev.backslash.matrix;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Storage;
import org.jspecify.annotations.Nullable;

/** Sums of columns, rows and the diagonal. They are accumulated in double precision, whatever the element type. */
final class Sums {
    private final Elements sums;
    /** What each addition rounded away, if the sum is compensated. */
    private final @Nullable Elements errors;

    private Sums(Elements sums, @Nullable Elements errors) {
        this.sums = sums;
        this.errors = errors;
    }

    static Matrix along(Dimension each, Matrix a) {
        return new Sums(zeros(each, a), null).run(each, a, a.elementType());
    }

    /** As if in twice the precision: Sum2 of Ogita, Rump and Oishi. The result is double. */
    static Matrix compensated(Dimension each, Matrix a) {
        return new Sums(zeros(each, a), zeros(each, a)).run(each, a, SparseArray.storedType(a.elementType()));
    }

    private static Elements zeros(Dimension each, Matrix a) {
        int count = switch (each) {
            case COLUMNS -> a.columns();
            case ROWS -> a.rows();
        };
        return Elements.zeros(SparseArray.storedType(a.elementType()), count, Allocator.MANAGED);
    }

    private Matrix run(Dimension each, Matrix a, ElementType type) {
        boolean columns = each == Dimension.COLUMNS;
        if (a instanceof DenseMatrix) {
            DenseArray dense = a.denseArray();
            for (int j = 0; j < a.columns(); j++) {
                for (int i = 0; i < a.rows(); i++) {
                    add(columns ? j : i, dense.re(i, j), dense.im(i, j));
                }
            }
        } else {
            SparseArray sparse = a.sparseArray();
            for (int j = 0; j < a.columns(); j++) {
                for (long p = sparse.start(j), end = sparse.end(j); p < end; p++) {
                    add(
                            columns ? j : sparse.row(p),
                            sparse.values().re(p),
                            sparse.values().im(p));
                }
            }
        }
        for (long k = 0; errors != null && k < errors.count(); k++) {
            sums.add(k, errors.re(k), errors.im(k));
        }
        Matrix result = Storage.matrix(DenseArray.of(columns ? 1 : a.rows(), columns ? a.columns() : 1, sums.as(type)));
        return a.isSparse() ? result.sparse() : result;
    }

    private void add(int k, double re, double im) {
        if (errors != null) {
            errors.add(k, roundingError(sums.re(k), re), roundingError(sums.im(k), im));
        }
        sums.add(k, re, im);
    }

    /** Knuth's TwoSum: x + y less its rounded value, or zero if that is not finite. */
    private static double roundingError(double x, double y) {
        double sum = x + y;
        double share = sum - x;
        return Double.isFinite(sum) ? (x - (sum - share)) + (y - share) : 0;
    }

    static Complex trace(Matrix a) {
        Complex sum = Complex.ZERO;
        for (int k = 0; k < Math.min(a.rows(), a.columns()); k++) {
            sum = sum.plus(a.entry(k, k));
        }
        return a.elementType().isSingle() ? new Complex((float) sum.real(), (float) sum.imag()) : sum;
    }
}
