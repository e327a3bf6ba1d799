package dev.backslash.matrix.internal;

import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A matrix type with what its solver needs.
 *
 * @param band of the banded and tridiagonal types
 * @param order A(:, order) is upper for PERMUTED_UPPER, and A(order, :) is lower for PERMUTED_LOWER
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Classification(MatrixType type, Band band, int[] order) {
    public static final double DEFAULT_BANDDEN = 0.5;
    private static final int[] NO_ORDER = {};

    public static Classification of(MatrixType type) {
        return permuted(type, NO_ORDER);
    }

    public static Classification permuted(MatrixType type, int[] order) {
        return new Classification(type, Band.NONE, order);
    }

    public static Classification banded(Band band, boolean definite) {
        MatrixType type = band.lower() == 1 && band.upper() == 1
                ? (definite ? MatrixType.TRIDIAGONAL_POSITIVE_DEFINITE : MatrixType.TRIDIAGONAL)
                : (definite ? MatrixType.BANDED_POSITIVE_DEFINITE : MatrixType.BANDED);
        return new Classification(type, band, NO_ORDER);
    }

    /** A's forced type, or else its detected one, which is cached unless A is wrapped. */
    public static Classification of(Matrix a, double bandden) {
        boolean cacheable = !Storage.isWrapped(a) && (bandden == DEFAULT_BANDDEN || !a.isSparse());
        Classification known = cacheable ? known(a) : Storage.access().forced(a);
        if (known != null) {
            return known;
        }
        Classification detected = detect(a, bandden);
        if (cacheable) {
            Storage.access().remember(a, detected);
        }
        return detected;
    }

    public static @Nullable Classification forced(Matrix a) {
        return Storage.access().forced(a);
    }

    /** A's forced or cached type, if it has one: {@code matrix_type(A, "nocompute")}. */
    public static @Nullable Classification known(Matrix a) {
        Classification forced = Storage.access().forced(a);
        return forced != null ? forced : Storage.access().detected(a);
    }

    private static Classification detect(Matrix a, double bandden) {
        return switch (a) {
            case SparseMatrix _ -> SparseClassifier.classify(Storage.sparse(a), bandden);
            case Matrix _ when a.isScalar() -> of(MatrixType.DIAGONAL);
            case DenseMatrix _ -> of(DenseClassifier.classify(Storage.dense(a)));
            default -> of(MatrixType.UNKNOWN);
        };
    }
}
