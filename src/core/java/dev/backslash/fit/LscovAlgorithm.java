package dev.backslash.fit;

/** How {@link LeastSquares#lscov(Matrix, Matrix, Matrix, LscovAlgorithm) lscov} treats a covariance matrix V. */
public enum LscovAlgorithm {
    /** {@code "chol"}: divides A and B by the Cholesky factor of V, which must be positive definite. */
    CHOL,
    /** {@code "orth"}: slower, but never inverts V, which may be ill-conditioned or singular. No argument may be sparse. */
    ORTH
}
