package dev.backslash.matrix.internal;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.matrix.MatrixType;

/** Finds the type of a dense matrix. */
final class DenseClassifier {
    private DenseClassifier() {}

    static MatrixType classify(DenseArray a) {
        if (a.rows() != a.columns()) {
            return MatrixType.RECTANGULAR;
        }
        if (isTriangular(Uplo.UPPER, a)) {
            return MatrixType.UPPER;
        }
        if (isTriangular(Uplo.LOWER, a)) {
            return MatrixType.LOWER;
        }
        return DenseKernels.isProbablyDefinite(a) ? MatrixType.POSITIVE_DEFINITE : MatrixType.FULL;
    }

    /** A zero on the diagonal rules it out. */
    private static boolean isTriangular(Uplo uplo, DenseArray a) {
        int n = a.rows();
        for (int j = 0; j < n; j++) {
            for (int i = uplo == Uplo.UPPER ? j + 1 : 0, end = uplo == Uplo.UPPER ? n : j; i < end; i++) {
                if (!a.isZero(i, j)) {
                    return false;
                }
            }
            if (a.isZero(j, j)) {
                return false;
            }
        }
        return true;
    }
}
