package dev.backslash.factor;

/** Which triangle of a Hermitian matrix is read, and which triangular factor is returned. */
public enum Triangle {
    /** Octave's {@code "upper"}: the diagonal and all above it. */
    UPPER,
    /** Octave's {@code "lower"}: the diagonal and all below it. */
    LOWER
}
