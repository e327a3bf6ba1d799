package dev.backslash.matrix;

import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.matrix.internal.Band;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Classification;
import dev.backslash.matrix.internal.SparseClassifier;

/** Checks the types that a user forces on a matrix. */
final class ForcedTypes {
    private ForcedTypes() {}

    static Matrix mark(Matrix a, MatrixType type) {
        if (a instanceof SparseMatrix sparse) {
            return sparse.marked(type == MatrixType.UNKNOWN ? null : sparse(sparse, type));
        }
        return switch (type) {
            case UNKNOWN -> a instanceof DenseMatrix dense ? dense.marked(null) : a;
            case UPPER, LOWER, POSITIVE_DEFINITE, FULL, RECTANGULAR, SINGULAR ->
                a.full().marked(plain(a, type));
            default -> throw new InvalidArgumentException("withType: only a sparse matrix can be marked " + type);
        };
    }

    private static Classification sparse(SparseMatrix a, MatrixType type) {
        SparseArray array = a.stored();
        return switch (type) {
            case TRIDIAGONAL -> banded(a, MatrixType.BANDED, 1, 1);
            case TRIDIAGONAL_POSITIVE_DEFINITE -> banded(a, MatrixType.BANDED_POSITIVE_DEFINITE, 1, 1);
            case BANDED, BANDED_POSITIVE_DEFINITE -> {
                Band band = Band.of(array);
                yield banded(a, type, band.lower(), band.upper());
            }
            case PERMUTED_UPPER, PERMUTED_LOWER, PERMUTED_DIAGONAL -> {
                Classification found = SparseClassifier.permuted(type, a.sparseArray());
                if (found == null) {
                    throw new InvalidArgumentException("withType: no order of its rows or columns makes A " + type);
                }
                yield found;
            }
            default -> plain(a, type);
        };
    }

    private static Classification plain(Matrix a, MatrixType type) {
        boolean needsSquare = type == MatrixType.POSITIVE_DEFINITE || type == MatrixType.FULL;
        return Classification.of(a.isSquare() || !needsSquare ? type : MatrixType.RECTANGULAR);
    }

    static Classification banded(SparseMatrix a, MatrixType type, int lower, int upper) {
        if (type != MatrixType.BANDED && type != MatrixType.BANDED_POSITIVE_DEFINITE) {
            throw new InvalidArgumentException("withType: bandwidths do not apply to " + type);
        }
        if (lower < 0 || upper < 0) {
            throw new InvalidArgumentException("withType: the bandwidths must not be negative");
        }
        Checks.square("withType", "A", a);
        return Classification.banded(new Band(lower, upper), type == MatrixType.BANDED_POSITIVE_DEFINITE);
    }

    static Classification permuted(SparseMatrix a, MatrixType type, PermutationMatrix p) {
        if (type != MatrixType.PERMUTED_UPPER && type != MatrixType.PERMUTED_LOWER) {
            throw new InvalidArgumentException("withType: a permutation does not apply to " + type);
        }
        boolean upper = type == MatrixType.PERMUTED_UPPER;
        if (p.rows() != (upper ? a.columns() : a.rows())) {
            throw Checks.nonconformant("withType", "A", a, "P", p);
        }
        return Classification.permuted(type, upper ? p.columnOrder : p.rowOrder);
    }
}
