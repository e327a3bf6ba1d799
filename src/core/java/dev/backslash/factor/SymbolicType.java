package dev.backslash.factor;

/** Which symmetric matrix {@link Orderings#etree} and {@link Orderings#symbfact} analyse, given S. */
public enum SymbolicType {
    /** {@code "sym"}: the one with the upper triangle of a square S. */
    SYMMETRIC,
    /** {@code "lo"}: the one with the lower triangle of a square S. */
    LOWER,
    /** {@code "col"}: {@code S' * S}, which is not formed. */
    COLUMN,
    /** {@code "row"}: {@code S * S'}, which is not formed. */
    ROW
}
