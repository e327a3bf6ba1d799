package dev.backslash.matrix.internal;

import dev.backslash.internal.array.SparseArray;

/** The numbers of diagonals below and above the main one that hold entries. */
public record Band(int lower, int upper) {
    public static final Band NONE = new Band(0, 0);

    public static Band of(SparseArray a) {
        int lower = 0;
        int upper = 0;
        for (int j = 0; j < a.columns(); j++) {
            if (a.start(j) < a.end(j)) {
                upper = Math.max(upper, j - a.row(a.start(j)));
                lower = Math.max(lower, a.row(a.end(j) - 1) - j);
            }
        }
        return new Band(lower, upper);
    }
}
