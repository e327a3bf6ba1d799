package dev.backslash.solve;

/** The fields of the options of Octave's {@code linsolve}. A matrix is taken to be as described, without a check. */
public enum LinsolveOption {
    /** A is lower triangular. */
    LT,
    /** A is upper triangular. */
    UT,
    /** A is positive definite. */
    POSDEF,
    /** Solve {@code A' \ B}. */
    TRANSA
}
