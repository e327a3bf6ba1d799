package dev.backslash.matrix.internal;

import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.SparseKernels;

/** The numbers of diagonals below and above the main one that hold entries. */
public record Band(int lower, int upper) {
    public static final Band NONE = new Band(0, 0);

    public static Band of(SparseArray a) {
        SparseKernels.Shape shape = SparseKernels.shape(a);
        return new Band(shape.lower(), shape.upper());
    }
}
