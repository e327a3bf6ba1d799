package dev.backslash.matrix;

import org.jspecify.annotations.Nullable;

/** The outputs of {@code [lower, upper] = bandwidth(A)}: every nonzero A(i, j) has {@code -lower <= j - i <= upper}. */
public final class Bandwidth {
    private final int lower;
    private final int upper;

    Bandwidth(int lower, int upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** {@return {@code bandwidth(A, "lower")}: how far below the main diagonal the farthest nonzero lies} */
    public int lower() {
        return lower;
    }

    /** {@return {@code bandwidth(A, "upper")}: how far above the main diagonal the farthest nonzero lies} */
    public int upper() {
        return upper;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bandwidth that && lower == that.lower && upper == that.upper;
    }

    @Override
    public int hashCode() {
        return 31 * lower + upper;
    }

    @Override
    public String toString() {
        return "bandwidth: lower " + lower + ", upper " + upper;
    }
}
