package dev.backslash.internal.suitesparse;

/** Whether a factorisation may reorder its matrix. */
public enum ColumnOrder {
    /** The order that the library expects to give the least fill. */
    FILL_REDUCING,
    /** The order that the matrix has. */
    NATURAL
}
