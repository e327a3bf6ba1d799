package dev.backslash.internal.suitesparse;

import static dev.backslash.bindings.Amd.amd_l_defaults;
import static dev.backslash.bindings.Amd.amd_l_order;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.NativeException;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** The approximate minimum degree order of A + A', by AMD. */
public final class MinimumDegree {
    private static final int OUT_OF_MEMORY = -1;
    private static final int CONTROL_LENGTH = 5;
    private static final double DEFAULT_DENSE = 10;

    private MinimumDegree() {}

    /** With AMD's defaults, for a square A. */
    public static int[] amd(SparseArray a) {
        return amd(a, DEFAULT_DENSE, /* aggressive= */ true);
    }

    /** Rows with more than max(16, dense * sqrt(n)) entries are ordered last. */
    public static int[] amd(SparseArray a, double dense, boolean aggressive) {
        return NativeThreads.call(() -> {
            try (Scratch scratch = new Scratch()) {
                MemorySegment order = scratch.longs(a.columns() + 1L);
                MemorySegment indices = WideColumns.indices(a, scratch);
                MemorySegment control = scratch.doubles(CONTROL_LENGTH);
                amd_l_defaults(control);
                // The limit becomes an integer, which a huge factor would overflow.
                control.setAtIndex(JAVA_DOUBLE, 0, Math.min(dense, Integer.MAX_VALUE));
                control.setAtIndex(JAVA_DOUBLE, 1, aggressive ? 1 : 0);
                int status = amd_l_order(a.columns(), a.starts(), indices, order, control, MemorySegment.NULL);
                if (status < 0) {
                    throw status == OUT_OF_MEMORY
                            ? WideColumns.outOfMemory("amd")
                            : new NativeException("AMD failed with status " + status);
                }
                return Orders.fromLongs(order, a.columns());
            }
        });
    }
}
