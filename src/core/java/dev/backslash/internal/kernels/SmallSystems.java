package dev.backslash.internal.kernels;

import static dev.backslash.bindings.Kernels.backslash_small_solve;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.memory.Allocator;
import org.jspecify.annotations.Nullable;

/** LU for systems so small that LAPACK's calls cost more than the arithmetic. */
public final class SmallSystems {
    /** The limits in kernels.h. */
    private static final int MOST_ORDER = 64;

    private static final int MOST_SIDES = 8;

    private SmallSystems() {}

    /** A \ B, or null unless both are small packed arrays of doubles, and A is surely well-conditioned and not triangular. */
    public static @Nullable DenseArray solve(DenseArray a, DenseArray b) {
        int n = a.rows();
        int sides = b.columns();
        if (n > MOST_ORDER
                || sides > MOST_SIDES
                || a.columns() != n
                || b.rows() != n
                || a.stride() != n
                || b.stride() != n
                || a.type() != ElementType.DOUBLE
                || b.type() != ElementType.DOUBLE) {
            return null;
        }
        DenseArray x = DenseArray.allocate(ElementType.DOUBLE, n, sides, Allocator.MANAGED);
        return backslash_small_solve(n, sides, a.segment(), b.segment(), x.segment()) == 0 ? null : x;
    }
}
