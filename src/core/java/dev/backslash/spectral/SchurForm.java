package dev.backslash.spectral;

/** The Schur form of a real matrix. That of a complex matrix is always triangular. */
public enum SchurForm {
    /** {@code "real"}, the default: real factors, with a 2×2 diagonal block for each pair of complex eigenvalues. */
    REAL,
    /** {@code "complex"}: triangular, and complex if any eigenvalue is. */
    COMPLEX
}
