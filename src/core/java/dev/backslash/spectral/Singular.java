package dev.backslash.spectral;

import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrix;

/**
 * Singular values, and the rank, subspaces and pseudoinverse that follow from them. All but {@code svds} work on a dense copy
 * of any kind of matrix and, unless they say otherwise, throw {@link InvalidArgumentException} if it holds Inf or NaN.
 */
public final class Singular {
    private Singular() {}

    /** {@return {@code [U, S, V] = svd(A)}, with {@code A = U S V'} and unitary U and V} */
    public static SvdResult svd(Matrix a) {
        return svd(a, SvdSize.FULL);
    }

    /** {@return {@code [U, S, V] = svd(A)} or {@code svd(A, "econ")}} */
    public static SvdResult svd(Matrix a, SvdSize size) {
        return Svd.withVectors(a, size);
    }

    /** {@return {@code s = svd(A)}: the singular values as a column, largest first, without the cost of the vectors} */
    public static Matrix singularValues(Matrix a) {
        return Svd.values(a);
    }
}
