package dev.backslash.matrix;

import java.util.Locale;
import java.util.StringJoiner;

/** The structure that decides which solver {@code A \ b} tries first: Octave's {@code matrix_type}. */
public enum MatrixType {
    /** Not classified. Diagonal and permutation objects report this, since their kind already decides. */
    UNKNOWN,
    /** Sparse, with entries on the whole diagonal and nowhere else; also any 1×1 matrix. */
    DIAGONAL,
    /** Sparse, and diagonal once its rows or columns are reordered. */
    PERMUTED_DIAGONAL,
    /** Upper triangular, with no zero on the diagonal. */
    UPPER,
    /** Lower triangular, with no zero on the diagonal. */
    LOWER,
    /** Sparse, and upper triangular once its columns are reordered. */
    PERMUTED_UPPER,
    /** Sparse, and lower triangular once its rows are reordered. */
    PERMUTED_LOWER,
    /** Sparse, with one diagonal on each side of the main one. */
    TRIDIAGONAL,
    /** Tridiagonal and probably positive definite. */
    TRIDIAGONAL_POSITIVE_DEFINITE,
    /** Sparse, with a band that is dense enough for the band solvers. */
    BANDED,
    /** Banded and probably positive definite. */
    BANDED_POSITIVE_DEFINITE,
    /** Probably positive definite: Hermitian, with a positive diagonal that dominates each 2×2 principal minor. */
    POSITIVE_DEFINITE,
    /** Square, with none of the other structures. */
    FULL,
    /** Not square, and not solved by substitution. */
    RECTANGULAR,
    /** Square and solved in the minimum-norm sense. Detection never finds this; a factorisation or a mark does. */
    SINGULAR;

    /** {@return Octave's name, such as {@code Permuted Upper}} */
    @Override
    public String toString() {
        StringJoiner words = new StringJoiner(" ");
        for (String word : name().split("_", -1)) {
            words.add(word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT));
        }
        return words.toString();
    }
}
