package dev.backslash.spectral;

/** How many singular vectors {@code svd} computes for an m×n matrix. */
public enum SvdSize {
    /** U is m×m and V is n×n. */
    FULL,
    /** {@code "econ"}: U and V have min(m, n) columns, and S is square. */
    ECONOMY
}
