package dev.backslash.norm;

import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.Numbers;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.random.Rng;
import java.util.Objects;

/**
 * Norms and condition numbers. They are computed without overflow or underflow on the way, and a large sparse matrix is
 * never made dense. A scalar result is a {@code double}, rounded to single precision if the matrix is single.
 */
public final class Norms {
    private Norms() {}

    /** {@return {@code [nest, iter] = normest(A)}: an estimate of {@code norm(A)} by the power method, with tol 1e-6} */
    public static NormestResult normest(Matrix a) {
        return normest(a, Normest.DEFAULT_TOLERANCE);
    }

    /**
     * {@return {@code normest(A, tol)}} It stops when a step changes the estimate by at most tol of itself. The error is
     * larger than that if the leading singular values are close. The random start is the same at every call.
     */
    public static NormestResult normest(Matrix a, double tol) {
        return Normest.of(a, tol, null);
    }

    /** {@return {@code normest(A, tol)}, from a start that the given generator draws} */
    public static NormestResult normest(Matrix a, double tol, Rng rng) {
        Objects.requireNonNull(rng, "rng");
        return Normest.of(a, tol, rng);
    }

    /** {@return {@code [nest, v, w, iter] = normest1(A)}: an estimate of {@code norm(A, 1)} for a square A} */
    public static Normest1Result normest1(Matrix a) {
        return normest1(a, Normest1Options.defaults());
    }

    /** {@return {@code normest1(A, t, X0)}} It is exact if the order of A is at most 4, or at most t. */
    public static Normest1Result normest1(Matrix a, Normest1Options options) {
        return Normest1.of(a, options);
    }

    /** {@return {@code normest1(Afun)}, for a square operator with an adjoint} */
    public static Normest1Result normest1(LinearOperator a) {
        return normest1(a, Normest1Options.defaults());
    }

    /** {@return {@code normest1(Afun, t, X0)}} The operator and its adjoint are applied to at most 9 t vectors. */
    public static Normest1Result normest1(LinearOperator a, Normest1Options options) {
        return Normest1.of(BlockMap.of("normest1", "A", a), options);
    }

    /**
     * {@return {@code [cest, v] = condest(A)}: an estimate of {@code cond(A, 1)} for a square A} It costs one factorisation
     * and a few solves; the inverse is never formed.
     */
    public static CondestResult condest(Matrix a) {
        return condest(a, CondestOptions.defaults());
    }

    /** {@return {@code condest(A, t)}} */
    public static CondestResult condest(Matrix a, CondestOptions options) {
        return Condest.of(a, options);
    }

    /** {@return {@code condest(A, Ainvfcn)}, where the operator gives {@code A \ x} and its adjoint {@code A' \ x}} */
    public static CondestResult condest(Matrix a, LinearOperator inverse) {
        return condest(a, inverse, CondestOptions.defaults());
    }

    /** {@return {@code condest(A, Ainvfcn, t)}} */
    public static CondestResult condest(Matrix a, LinearOperator inverse, CondestOptions options) {
        return Condest.of(a, inverse, options);
    }

    /** {@return {@code condest(Afcn, Ainvfcn)}, which estimates both norms} Both operators need adjoints. */
    public static CondestResult condest(LinearOperator a, LinearOperator inverse) {
        return condest(a, inverse, CondestOptions.defaults());
    }

    /** {@return {@code condest(Afcn, Ainvfcn, t)}} */
    public static CondestResult condest(LinearOperator a, LinearOperator inverse, CondestOptions options) {
        return Condest.of(a, inverse, options);
    }

    /** {@return {@code norm(A)}: the Euclidean length of a vector, or the largest singular value of a matrix} */
    public static double norm(Matrix a) {
        return norm(a, 2);
    }

    /**
     * {@return {@code norm(A, p)}} It is 0 if A is empty, and NaN if A holds one.
     *
     * <p>For a row or column this is {@code sum(abs(A) .^ p) ^ (1 / p)} for any p; infinite p gives the largest magnitude,
     * minus infinity the smallest, and 0 the number of nonzeros.
     *
     * <p>For a matrix it is the largest {@code norm(A * x, p)} with {@code norm(x, p) == 1}. That has no closed form unless
     * p is 1, 2 or infinite; the result is then the best local maximum found, which is a lower bound.
     *
     * @throws InvalidArgumentException if A is not a vector and p is less than 1
     */
    public static double norm(Matrix a, double p) {
        if (a.isEmpty()) {
            return 0;
        }
        if (a.isVector()) {
            return rounded(a, VectorNorms.of(MatrixNorms.stored(a), (long) a.rows() * a.columns(), p));
        }
        requireOperatorNorm("norm", p);
        return rounded(a, MatrixNorms.of(a, p));
    }

    /** {@return {@code norm(A, "columns")}, a row, or {@code norm(A, "rows")}, a column} */
    public static Matrix norm(Matrix a, Dimension each) {
        return norm(a, 2, each);
    }

    /**
     * {@return {@code norm(A, p, "columns")}, a row, or {@code norm(A, p, "rows")}, a column} These are vector norms, so
     * any p will do. The result is dense.
     */
    public static Matrix norm(Matrix a, double p, Dimension each) {
        Objects.requireNonNull(each, "each");
        DenseArray row = DenseArray.of(
                1,
                each == Dimension.COLUMNS ? a.columns() : a.rows(),
                MatrixNorms.ofEach(each, a, p).as(a.elementType().real()));
        return each == Dimension.COLUMNS ? Storage.matrix(row) : Storage.column(row.elements());
    }

    /** {@return {@code norm(A, "fro")}: the Frobenius norm, {@code sqrt(sum(abs(A(:)) .^ 2))}} */
    public static double normFro(Matrix a) {
        return rounded(a, VectorNorms.euclidean(MatrixNorms.stored(a)));
    }

    /**
     * {@return {@code cond(A)}: the largest singular value over the smallest} It is infinite if that is zero, and 0 if A is
     * empty. A may have any shape.
     *
     * @throws InvalidArgumentException if A holds Inf or NaN
     */
    public static double cond(Matrix a) {
        return cond(a, 2);
    }

    /**
     * {@return {@code cond(A, p)}: {@code norm(A, p) * norm(inv(A), p)}} Unless p is 2, A must be square, and warns if it is
     * singular to working precision. A sparse A of order n then costs n solves; {@code condest} needs only a few.
     *
     * @throws InvalidArgumentException if A is not a scalar and p is less than 1
     */
    public static double cond(Matrix a, double p) {
        if (a.isEmpty()) {
            return 0;
        }
        if (!a.isScalar()) {
            requireOperatorNorm("cond", p);
        }
        return rounded(a, p == 2 ? ConditionNumbers.spectral(a) : ConditionNumbers.of(a, p));
    }

    /** {@return {@code cond(A, "fro")}: {@code normFro(A) * normFro(inv(A))}, on the terms of {@link #cond(Matrix, double)}} */
    public static double condFro(Matrix a) {
        return a.isEmpty() ? 0 : rounded(a, ConditionNumbers.frobenius(a));
    }

    private static void requireOperatorNorm(String function, double p) {
        if (!(p >= 1)) {
            throw new InvalidArgumentException(
                    function + ": p must be at least 1 for a matrix, but it is " + Numbers.general(p, 6));
        }
    }

    private static double rounded(Matrix a, double value) {
        return a.elementType().isSingle() ? (float) value : value;
    }
}
