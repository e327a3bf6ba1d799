package dev.backslash.matrix;

/** Whether an operation treats each column or each row as a vector. */
public enum Dimension {
    /** Each column gives one result, and they form a row: Octave's dimension 1. */
    COLUMNS,
    /** Each row gives one result, and they form a column: Octave's dimension 2. */
    ROWS
}
