package dev.backslash.internal.suitesparse;

import static dev.backslash.bindings.Amd.colamd_l;
import static dev.backslash.bindings.Amd.colamd_l_recommended;
import static dev.backslash.bindings.Amd.colamd_l_set_defaults;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.backslash.NativeException;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** COLAMD's column ordering. */
public final class Colamd {
    private static final int KNOBS = 20;
    private static final int STATS = 20;

    private Colamd() {}

    @SuppressWarnings("ArrayRecordComponent")
    public record Outcome(int[] order, int ignoredRows, int ignoredColumns, int garbageCollections) {}

    public static Outcome order(SparseArray a, double denseRows, double denseColumns) {
        int m = a.rows();
        int n = a.columns();
        long count = a.count();
        return NativeThreads.call(() -> {
            try (Scratch scratch = new Scratch()) {
                // COLAMD destroys its input, and works in the room after the row indices.
                long length = colamd_l_recommended(count, m, n);
                MemorySegment rows = scratch.longs(length);
                for (long p = 0; p < count; p++) {
                    rows.setAtIndex(JAVA_LONG, p, a.row(p));
                }
                MemorySegment starts = scratch.longs(n + 1L).copyFrom(a.starts().asSlice(0, (n + 1L) * Long.BYTES));
                MemorySegment knobs = scratch.doubles(KNOBS);
                colamd_l_set_defaults(knobs);
                // The limits become integers, which a huge factor would overflow.
                knobs.setAtIndex(JAVA_DOUBLE, 0, Math.min(denseRows, Integer.MAX_VALUE));
                knobs.setAtIndex(JAVA_DOUBLE, 1, Math.min(denseColumns, Integer.MAX_VALUE));
                MemorySegment stats = scratch.longs(STATS);
                if (colamd_l(m, n, length, rows, starts, knobs, stats) == 0) {
                    throw new NativeException("colamd: COLAMD failed with status " + stats.getAtIndex(JAVA_LONG, 3));
                }
                int[] counts = Orders.fromLongs(stats, 3);
                return new Outcome(Orders.fromLongs(starts, n), counts[0], counts[1], counts[2]);
            }
        });
    }
}
