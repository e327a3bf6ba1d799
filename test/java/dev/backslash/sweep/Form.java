package dev.backslash.sweep;

import static dev.backslash.testing.TestMatrices.randomCycle;

import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;

/** The element types and kinds into which the sweep turns a call's matrices. */
enum Form {
    AS_GIVEN,
    DOUBLE,
    SINGLE,
    COMPLEX,
    COMPLEX_SINGLE,
    SPARSE,
    COMPLEX_SPARSE,
    DIAGONAL,
    PERMUTATION;

    Matrix of(Matrix a) {
        return switch (this) {
            case AS_GIVEN -> a;
            case DOUBLE -> a.real().full().toDouble();
            case SINGLE -> a.real().full().toSingle();
            case COMPLEX -> complex(a).toDouble();
            case COMPLEX_SINGLE -> complex(a).toSingle();
            case SPARSE -> a.real().sparse();
            case COMPLEX_SPARSE -> complex(a).sparse();
            case DIAGONAL -> diagonal(a);
            case PERMUTATION -> a.isSquare() && !a.isEmpty() ? randomCycle(a.rows(), 1) : a;
        };
    }

    /** A real symmetric matrix becomes a Hermitian one, and a triangular one keeps its diagonal. */
    private static Matrix complex(Matrix a) {
        Matrix full = a.full();
        return full.isComplex()
                ? full
                : Matrices.complex(full, full.triu(1).minus(full.tril(-1)).times(0.125));
    }

    private static Matrix diagonal(Matrix a) {
        return a.isVector() || a.isEmpty() ? a : DiagonalMatrix.of(a.full().diag(), a.rows(), a.columns());
    }
}
