package dev.backslash.internal.array;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Counts and choices of a matrix's rows or columns. */
public final class Lines {
    private Lines() {}

    /** The number of stored entries in each row. */
    public static int[] rowLengths(String function, SparseArray a) {
        int[] lengths = JavaArrays.ints(function, a.rows());
        for (long p = 0, count = a.count(); p < count; p++) {
            lengths[a.row(p)]++;
        }
        return lengths;
    }

    /** The indices below {@code count} that pass the test, ascending. */
    public static int[] where(int count, IntPredicate test) {
        return JavaArrays.allocate(
                "selection",
                count,
                length -> IntStream.range(0, length).filter(test).toArray());
    }
}
