package dev.backslash.matrix;

/** What {@link Matrices#sparse(int[], int[], Matrix, int, int, Duplicates)} makes of several values in one place. */
public enum Duplicates {
    /** Their sum: Octave's default. */
    SUM,
    /** The last of them: Octave's {@code "unique"}. */
    LAST
}
