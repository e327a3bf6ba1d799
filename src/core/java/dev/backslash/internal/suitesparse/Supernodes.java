package dev.backslash.internal.suitesparse;

import static dev.backslash.bindings.Cholmod.cholmod_l_analyze;
import static dev.backslash.bindings.Guards.backslash_cholmod_use_supernodes;
import static java.lang.foreign.ValueLayout.ADDRESS;

import dev.backslash.bindings.cholmod_factor_struct;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/**
 * CHOLMOD's analysis of a symmetric pattern: a fill-reducing order, and the runs of columns in it that are worth factoring as
 * one dense block. Run s reaches from {@code starts[s]} up to {@code starts[s + 1]}.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Supernodes(int[] order, int[] starts) {
    private static final int LOWER_TRIANGLE = -1;

    /** For a matrix that is not empty. */
    public static Supernodes ofLowerTriangle(SparseArray a) {
        return NativeThreads.call(() -> {
            try (Scratch scratch = new Scratch()) {
                CholmodSession session = new CholmodSession(scratch);
                backslash_cholmod_use_supernodes(session.common());
                MemorySegment cell = session.factorCell();
                MemorySegment view = session.view(a, LOWER_TRIANGLE);
                cell.set(ADDRESS, 0, session.checked("CHOLMOD", cholmod_l_analyze(view, session.common())));
                MemorySegment analysis = CholmodSession.target(cell, cholmod_factor_struct.sizeof());
                return new Supernodes(
                        Orders.fromLongs(cholmod_factor_struct.Perm(analysis), a.rows()),
                        Orders.fromLongs(
                                cholmod_factor_struct.super_(analysis),
                                (int) cholmod_factor_struct.nsuper(analysis) + 1));
            }
        });
    }
}
