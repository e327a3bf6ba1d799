package dev.backslash.spectral;

import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.matrix.Matrix;
import java.util.Objects;

/**
 * Eigenvalues, eigenvectors and the factorisations that reveal them. All but {@code eigs} work on a dense copy of any kind
 * of matrix, and throw {@link InvalidArgumentException} for one that is not square or, unless they say otherwise, holds Inf
 * or NaN. An iteration that does not converge throws {@link NumericalException}.
 */
public final class Eigen {
    private Eigen() {}

    /**
     * {@return {@code [V, D] = eig(A)}, with {@code A V = V D}} Each vector has 2-norm 1. If A is exactly Hermitian, the
     * values are real and ascend and V is unitary; otherwise they have no order, but a real A's conjugate pairs are adjacent.
     */
    public static EigResult eig(Matrix a) {
        return eig(a, EigOptions.defaults());
    }

    /** {@return {@code [V, D, W] = eig(A, balanceOption)}} */
    public static EigResult eig(Matrix a, EigOptions options) {
        return Eig.withVectors("eig", a, null, options);
    }

    /**
     * {@return {@code [V, D] = eig(A, B)}, with {@code A V = B V D}} If A is exactly Hermitian and B positive definite, the
     * values are real and ascend and {@code V' B V = I}. Otherwise the largest {@code |re| + |im|} in each vector is 1, and a
     * singular B gives infinite values.
     */
    public static EigResult eig(Matrix a, Matrix b) {
        return eig(a, b, EigOptions.defaults());
    }

    /** {@return {@code [V, D, W] = eig(A, B, algorithm)}} */
    public static EigResult eig(Matrix a, Matrix b, EigOptions options) {
        return Eig.withVectors("eig", a, Objects.requireNonNull(b, "b"), options);
    }

    /** {@return {@code lambda = eig(A)}: the eigenvalues as a column, without the cost of the vectors} */
    public static Matrix eigenvalues(Matrix a) {
        return eigenvalues(a, EigOptions.defaults());
    }

    /** {@return {@code lambda = eig(A, balanceOption)}} */
    public static Matrix eigenvalues(Matrix a, EigOptions options) {
        return Eig.values(a, null, options);
    }

    /** {@return {@code lambda = eig(A, B)}: the values that make {@code A - lambda B} singular, as a column} */
    public static Matrix eigenvalues(Matrix a, Matrix b) {
        return eigenvalues(a, b, EigOptions.defaults());
    }

    /** {@return {@code lambda = eig(A, B, algorithm)}} */
    public static Matrix eigenvalues(Matrix a, Matrix b, EigOptions options) {
        return Eig.values(a, Objects.requireNonNull(b, "b"), options);
    }
}
