package dev.backslash.factor;

import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import java.util.Objects;

/**
 * Cholesky, LDL', LU and QR factorisations, their updates, and plane rotations. A sparse matrix has sparse factors; any other
 * kind has dense ones of its own precision.
 *
 * {@snippet :
 * Matrix r = Factor.chol(a);                                     // R = chol(A)
 * LuResult lu = Factor.lu(a);                                    // [L, U, P] = lu(A)
 * QrResult qr = Factor.qr(a, QrOptions.defaults().economy());    // [Q, R] = qr(A, 0)
 * }
 */
public final class Factor {
    static final String NOT_POSITIVE_DEFINITE = "backslash:not-positive-definite";

    private Factor() {}

    /**
     * {@return {@code R = chol(A)}: upper triangular, with {@code R' * R = A}} Only the upper triangle of A is read.
     *
     * @throws NumericalException if A is not positive definite
     */
    public static Matrix chol(Matrix a) {
        return chol(a, Triangle.UPPER);
    }

    /**
     * {@return {@code chol(A, "upper")}, or {@code L = chol(A, "lower")} with {@code L * L' = A}} Only that triangle of A is
     * read.
     *
     * @throws NumericalException if A is not positive definite
     */
    public static Matrix chol(Matrix a, Triangle triangle) {
        CholResult result = cholPartial(a, triangle);
        if (!result.isPositiveDefinite()) {
            throw new NumericalException(
                    NOT_POSITIVE_DEFINITE,
                    "chol: A must be positive definite, but its leading block of order "
                            + (result.factoredColumns() + 1) + " is not");
        }
        return result.factor();
    }

    /** {@return {@code [R, p] = chol(A)}: as much of the factor as exists} */
    public static CholResult cholPartial(Matrix a) {
        return cholPartial(a, Triangle.UPPER);
    }

    /** {@return {@code [R, p] = chol(A, "upper")} or {@code [L, p] = chol(A, "lower")}} */
    public static CholResult cholPartial(Matrix a, Triangle triangle) {
        Objects.requireNonNull(triangle, "chol: the triangle is null");
        Checks.square("chol", "A", a);
        return DenseChol.factor(a, triangle);
    }

    /**
     * {@return {@code [L, D, P] = ldl(A)}, with {@code P' * A * P = L * D * L'}} A is Hermitian and may be indefinite or
     * singular. Only its lower triangle is read, which must be finite.
     */
    public static LdlResult ldl(Matrix a) {
        Checks.square("ldl", "A", a);
        return DenseLdl.factor(a);
    }

    /** {@return {@code [L, U, P] = lu(A)}, with {@code P * A = L * U}} A may be rectangular or singular. */
    public static LuResult lu(Matrix a) {
        return DenseLu.factor(a);
    }

    /** {@return {@code [Q, R] = qr(A)}, with {@code A = Q * R} and a square Q} */
    public static QrResult qr(Matrix a) {
        return qr(a, QrOptions.defaults());
    }

    /**
     * {@return {@code [Q, R] = qr(A, 0)} or {@code [Q, R, P] = qr(A, ...)}, with {@code A * P = Q * R}}
     *
     * @throws InvalidArgumentException if a dense A that is to be pivoted holds Inf or NaN
     */
    public static QrResult qr(Matrix a, QrOptions options) {
        return DenseQr.factor(a, options);
    }

    /** {@return {@code [C, R] = qr(A, B)}, with {@code C = Q' * B}} Q is never formed. */
    public static QlessResult qr(Matrix a, Matrix b) {
        return qr(a, b, QrOptions.defaults());
    }

    /** {@return {@code [C, R] = qr(A, B, 0)} or {@code [C, R, P] = qr(A, B, ...)}, with {@code C = Q' * B}} */
    public static QlessResult qr(Matrix a, Matrix b, QrOptions options) {
        if (a.rows() != b.rows()) {
            throw Checks.nonconformant("qr", "A", a, "B", b);
        }
        return DenseQr.reduce(a, b, options);
    }

    /**
     * {@return {@code R = qr(A)} of a sparse A, or {@code triu(qr(A))} of a dense one, with {@code R' * R = P' * A' * A * P}}
     * For a sparse A this takes less memory than {@link #qr(Matrix, QrOptions)}, which keeps what Q is made from.
     */
    public static QlessResult qless(Matrix a, QrOptions options) {
        return qr(a, Matrices.zeros(a.rows(), 0), options);
    }
}
