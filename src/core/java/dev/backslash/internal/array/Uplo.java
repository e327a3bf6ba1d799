package dev.backslash.internal.array;

/** Which triangle of a matrix is meant. */
public enum Uplo {
    UPPER,
    LOWER
}
