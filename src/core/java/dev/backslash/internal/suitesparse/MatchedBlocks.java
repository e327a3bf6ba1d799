package dev.backslash.internal.suitesparse;

import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Lines;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Scratch;
import java.util.Arrays;
import java.util.BitSet;

/** The Dulmage-Mendelsohn decomposition from a given maximum matching. CXSparse splits only the square part. */
final class MatchedBlocks {
    private MatchedBlocks() {}

    static DulmageMendelsohn of(SparseArray a, int[] rowOf) {
        int m = a.rows();
        int n = a.columns();
        int[] columnOf = JavaArrays.ints("dmperm", m);
        Arrays.fill(columnOf, -1);
        for (int j : Lines.where(n, j -> rowOf[j] >= 0)) {
            columnOf[rowOf[j]] = j;
        }
        try (Scratch scratch = new Scratch()) {
            int[] spareColumns = Lines.where(n, j -> rowOf[j] < 0);
            int[] spareRows = Lines.where(m, i -> columnOf[i] < 0);
            BitSet wide = reached(a, spareColumns, columnOf);
            BitSet tallRows = reached(a.transpose(scratch), spareRows, rowOf);
            int[] under = Lines.where(n, j -> rowOf[j] >= 0 && wide.get(j));
            int[] over = Lines.where(n, j -> rowOf[j] >= 0 && tallRows.get(rowOf[j]));
            int[] square = Lines.where(n, j -> !wide.get(j) && !tallRows.get(rowOf[j]));
            int[] fineBounds = {0};
            if (square.length > 0) {
                // With the matching on its diagonal, CXSparse has nothing to search for.
                DulmageMendelsohn fine = DulmageMendelsohn.of(
                        a.selectColumns(square, scratch).selectRows(Orders.compose(rowOf, square), scratch));
                square = Orders.compose(square, fine.columnOrder());
                fineBounds = fine.columnBlocks();
            }
            int[] matched = join(under, square, over);
            int top = under.length;
            int left = spareColumns.length + top;
            boolean hasWide = left > 0;
            boolean hasTall = top + square.length < m;
            return new DulmageMendelsohn(
                    join(Orders.compose(rowOf, matched), spareRows),
                    join(spareColumns, matched),
                    bounds(hasWide, top, fineBounds, hasTall, m),
                    bounds(hasWide, left, fineBounds, hasTall, n),
                    new int[] {0, top, top + square.length, matched.length, m},
                    new int[] {0, spareColumns.length, left, left + square.length, n});
        }
    }

    /** The columns to which alternating paths lead from the unmatched ones, and those themselves. */
    private static BitSet reached(SparseArray a, int[] unmatched, int[] columnOf) {
        BitSet seen = JavaArrays.bits("dmperm", a.columns());
        int[] queue = JavaArrays.ints("dmperm", a.columns());
        int end = 0;
        for (int j : unmatched) {
            seen.set(j);
            queue[end++] = j;
        }
        for (int k = 0; k < end; k++) {
            for (long p = a.start(queue[k]), stop = a.end(queue[k]); p < stop; p++) {
                int j = columnOf[a.row(p)];
                if (!seen.get(j)) {
                    seen.set(j);
                    queue[end++] = j;
                }
            }
        }
        return seen;
    }

    private static int[] bounds(boolean hasWide, int offset, int[] fine, boolean hasTall, int size) {
        return join(
                hasWide ? new int[] {0} : new int[0],
                Arrays.stream(fine).map(bound -> bound + offset).toArray(),
                hasTall ? new int[] {size} : new int[0]);
    }

    private static int[] join(int[]... parts) {
        return Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
    }
}
