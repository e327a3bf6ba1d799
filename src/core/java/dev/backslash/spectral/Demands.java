package dev.backslash.spectral;

import dev.backslash.ElementType;
import dev.backslash.TooLargeException;
import dev.backslash.internal.Numbers;
import dev.backslash.internal.lapack.LapackSvd.Vectors;
import dev.backslash.internal.memory.NativeHeap;
import dev.backslash.matrix.Matrix;

/** Refuses a problem that is plainly too large, before its input is copied. Only the leading terms are counted. */
final class Demands {
    private Demands() {}

    /** xGESDD: a copy of A, U, V, and with vectors a workspace of 4k^2 elements (and 5k^2 reals if complex). */
    static void svd(String function, Matrix a, Vectors vectors) {
        double m = a.rows();
        double n = a.columns();
        double k = vectors == Vectors.NONE ? 0 : Math.min(m, n);
        workspace(function, (a.isComplex() ? 5 : 4) * k * k);
        double factors = vectors == Vectors.FULL ? m * m + n * n : (m + n) * k;
        NativeHeap.requireRoom(
                function, (m * n + factors + 3 * k * k) * a.elementType().byteSize());
    }

    /** xSYEVD: a copy of A, and a workspace of twice its size. */
    static void hermitianVectors(String function, Matrix a) {
        workspace(function, 2.0 * a.rows() * a.rows());
        squares(function, a.elementType(), a.rows(), 3);
    }

    /** Room for {@code count} matrices of order n. */
    static void squares(String function, ElementType type, int n, int count) {
        NativeHeap.requireRoom(function, (double) count * n * n * type.byteSize());
    }

    private static void workspace(String function, double elements) {
        if (elements > Integer.MAX_VALUE) {
            throw new TooLargeException(function + ": a workspace of " + Numbers.general(elements, 4)
                    + " elements is needed, and LAPACK can index " + Integer.MAX_VALUE);
        }
    }
}
