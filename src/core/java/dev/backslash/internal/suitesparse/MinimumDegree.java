package dev.backslash.internal.suitesparse;

import static dev.backslash.bindings.Amd.amd_l_order;

import dev.backslash.NativeException;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** The approximate minimum degree order of A + A', by AMD. */
public final class MinimumDegree {
    private static final int OUT_OF_MEMORY = -1;

    private MinimumDegree() {}

    /** With AMD's defaults, for a square A. */
    public static int[] amd(SparseArray a) {
        return NativeThreads.call(() -> {
            try (Scratch scratch = new Scratch()) {
                MemorySegment order = scratch.longs(a.columns() + 1L);
                MemorySegment indices = WideColumns.indices(a, scratch);
                int status = (int)
                        amd_l_order(a.columns(), a.starts(), indices, order, MemorySegment.NULL, MemorySegment.NULL);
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
