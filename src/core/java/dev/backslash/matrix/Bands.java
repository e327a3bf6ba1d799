package dev.backslash.matrix;

import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.matrix.internal.Band;

/** Where the nonzeros of a matrix lie. NaN is a nonzero. */
final class Bands {
    private Bands() {}

    static Bandwidth bandwidth(Matrix a) {
        if (a instanceof DiagonalMatrix || a.isEmpty()) {
            return new Bandwidth(0, 0);
        }
        if (!(a instanceof DenseMatrix)) {
            Band band = Band.of(a.sparseArray());
            return new Bandwidth(band.lower(), band.upper());
        }
        DenseArray dense = a.denseArray();
        int lower = 0;
        int upper = 0;
        for (int j = 0; j < a.columns(); j++) {
            for (int i = 0; i < Math.min(j - upper, a.rows()); i++) {
                upper = dense.isZero(i, j) ? upper : j - i;
            }
            for (int i = a.rows() - 1; i - j > lower; i--) {
                lower = dense.isZero(i, j) ? lower : i - j;
            }
        }
        return new Bandwidth(lower, upper);
    }

    static boolean isBanded(Matrix a, int lower, int upper) {
        if (lower < 0 || upper < 0) {
            throw new InvalidArgumentException(
                    "isbanded: lower and upper must not be negative, but are " + lower + " and " + upper);
        }
        if (!(a instanceof DenseMatrix) || a.isEmpty()) {
            Bandwidth band = bandwidth(a);
            return band.lower() <= lower && band.upper() <= upper;
        }
        DenseArray dense = a.denseArray();
        for (int j = 0; j < a.columns(); j++) {
            if (!isZero(dense, j, 0, (long) j - upper) || !isZero(dense, j, j + 1L + lower, a.rows())) {
                return false;
            }
        }
        return true;
    }

    private static boolean isZero(DenseArray a, int j, long top, long bottom) {
        for (long i = top; i < Math.min(bottom, a.rows()); i++) {
            if (!a.isZero((int) i, j)) {
                return false;
            }
        }
        return true;
    }
}
