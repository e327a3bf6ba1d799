package dev.backslash.internal.suitesparse;

import static dev.backslash.bindings.Cxsparse.cs_dl_dfree;
import static dev.backslash.bindings.Cxsparse.cs_dl_dmperm;
import static dev.backslash.bindings.Cxsparse.cs_dl_free;
import static dev.backslash.bindings.Cxsparse.cs_dl_maxtrans;

import dev.backslash.bindings.cs_dl_dmperm_results;
import dev.backslash.bindings.cs_dl_sparse;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.NativeHeap;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/**
 * The orders that make A(rowOrder, columnOrder) block upper triangular, by CXSparse unless its matching would be slow.
 *
 * @param rowBlocks where each fine block starts, and the end of the last
 * @param coarseRows five bounds: the underdetermined rows, the square ones, and the matched and unmatched overdetermined
 * @param coarseColumns five bounds: the unmatched and matched underdetermined columns, the square ones, the overdetermined
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record DulmageMendelsohn(
        int[] rowOrder, int[] columnOrder, int[] rowBlocks, int[] columnBlocks, int[] coarseRows, int[] coarseColumns) {
    /** Any other seed would call libc's {@code srand}. */
    private static final int NO_RANDOM_ORDER = 0;

    private static final int COMPRESSED_COLUMNS = -1;

    public static DulmageMendelsohn of(SparseArray a) {
        requireRoom(a);
        return Matching.ifHard(a).map(rows -> MatchedBlocks.of(a, rows)).orElseGet(() -> byCxsparse(a));
    }

    private static DulmageMendelsohn byCxsparse(SparseArray a) {
        return NativeThreads.call(() -> {
            try (Scratch scratch = new Scratch()) {
                MemorySegment result = cs_dl_dmperm(pattern(a, scratch), NO_RANDOM_ORDER);
                if (result.address() == 0) {
                    throw WideColumns.outOfMemory("dmperm");
                }
                scratch.onClose(() -> cs_dl_dfree(result));
                int bounds = (int) cs_dl_dmperm_results.nb(result) + 1;
                return new DulmageMendelsohn(
                        Orders.fromLongs(cs_dl_dmperm_results.p(result), a.rows()),
                        Orders.fromLongs(cs_dl_dmperm_results.q(result), a.columns()),
                        Orders.fromLongs(cs_dl_dmperm_results.r(result), bounds),
                        Orders.fromLongs(cs_dl_dmperm_results.s(result), bounds),
                        Orders.fromLongs(cs_dl_dmperm_results.rr(result), 5),
                        Orders.fromLongs(cs_dl_dmperm_results.cc(result), 5));
            }
        });
    }

    /** A maximum matching: the row of each column, or -1. */
    public static int[] matching(SparseArray a) {
        requireRoom(a);
        return Matching.ifHard(a).orElseGet(() -> matchingByCxsparse(a));
    }

    private static int[] matchingByCxsparse(SparseArray a) {
        return NativeThreads.call(() -> {
            try (Scratch scratch = new Scratch()) {
                MemorySegment matches = cs_dl_maxtrans(pattern(a, scratch), NO_RANDOM_ORDER);
                if (matches.address() == 0) {
                    throw WideColumns.outOfMemory("dmperm");
                }
                scratch.onClose(() -> cs_dl_free(matches));
                // The column of each row comes first.
                return Orders.fromLongs(matches.asSlice((long) a.rows() * Long.BYTES), a.columns());
            }
        });
    }

    /** Refuses before any work is done. A matching takes an index for each row and column, and 5n more. */
    private static void requireRoom(SparseArray a) {
        NativeHeap.requireRoom("dmperm", (a.rows() + 6.0 * a.columns()) * Long.BYTES);
    }

    /** CXSparse's view of A, without values. */
    static MemorySegment pattern(SparseArray a, Scratch scratch) {
        MemorySegment view = scratch.allocate(cs_dl_sparse.sizeof()).fill((byte) 0);
        cs_dl_sparse.nzmax(view, Math.max(a.count(), 1));
        cs_dl_sparse.m(view, a.rows());
        cs_dl_sparse.n(view, a.columns());
        cs_dl_sparse.p(view, scratch.keep(a.starts()));
        cs_dl_sparse.i(view, WideColumns.indices(a, scratch));
        cs_dl_sparse.nz(view, COMPRESSED_COLUMNS);
        return view;
    }
}
