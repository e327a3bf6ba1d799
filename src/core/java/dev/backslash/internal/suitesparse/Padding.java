package dev.backslash.internal.suitesparse;

import dev.backslash.internal.array.Forests;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import java.util.Arrays;

/**
 * Extra unknowns that steer UMFPACK past a dense row. Each has a 1 on the diagonal, and only stored zeros besides, so it causes
 * no fill and changes no pivot.
 *
 * <ul>
 *   <li>The first has a zero in every row. Whatever its strategy, UMFPACK analyses A' A, in which a dense row is a dense block,
 *       and it scans that block again for each column in which some row starts. With it, all rows start in one column.
 *   <li>That leaves it one chain of fronts, in which a large front swallows every small one that follows. So before each large
 *       subtree comes a break: a column too long to be swallowed. Its zeros lie in the rows of some last extra unknowns.
 * </ul>
 */
final class Padding {
    /** Subtrees with fewer columns get no break. */
    private static final int SMALL_SUBTREE = 48;

    /** By column of A, the length of the break before it, or 0. */
    private final int[] breaks;

    /** Where A's rows and columns go. */
    final int[] rowPlaces;

    final int[] columnPlaces;
    final int extra;
    private final int firstOfLast;

    /** Without breaks. */
    Padding(SparseArray a) {
        this(a.rows(), JavaArrays.ints("lu", a.columns()));
    }

    /** With breaks for an A that is not wide, whose columns are a postorder of the given tree. */
    Padding(SparseArray a, int[] parent) {
        this(a.rows(), breaks(parent));
    }

    private Padding(int rows, int[] breaks) {
        this.breaks = breaks;
        int n = breaks.length;
        columnPlaces = JavaArrays.ints("lu", n);
        int next = 1;
        for (int j = 0; j < n; j++) {
            next += breaks[j] > 0 ? 1 : 0;
            columnPlaces[j] = next++;
        }
        firstOfLast = next;
        extra = next - n + Arrays.stream(breaks).max().orElse(0);
        rowPlaces = JavaArrays.ints("lu", rows);
        Arrays.setAll(rowPlaces, i -> i < n ? columnPlaces[i] : i + extra);
    }

    /** A break must be a third as long as the front before it is high. On a mesh that is within a few times size^(2/3). */
    private static int[] breaks(int[] parent) {
        int[] sizes = Forests.sizes(parent);
        int[] breaks = JavaArrays.ints("lu", parent.length);
        for (int j = 0; j < parent.length; j++) {
            int start = j + 1 - sizes[j];
            int earlierSiblings = start - (parent[j] < 0 ? 0 : parent[j] + 1 - sizes[parent[j]]);
            if (sizes[j] >= SMALL_SUBTREE && earlierSiblings > 0) {
                breaks[start] = (int) Math.min(32 + 2 * Math.pow(earlierSiblings, 2.0 / 3), 8.0 * sizes[j]);
            }
        }
        return breaks;
    }

    SparseArray pad(SparseArray a, Allocator memory) {
        int rows = a.rows() + extra;
        long count = a.count()
                + rows
                + extra
                - 1
                + Arrays.stream(breaks).asLongStream().sum();
        SparseArray padded = SparseArray.allocate(a.type(), rows, a.columns() + extra, count, memory);
        padded.values().clear();
        addExtra(padded, 0, 1, rows - 1);
        for (int j = 0; j < a.columns(); j++) {
            if (breaks[j] > 0) {
                addExtra(padded, columnPlaces[j] - 1, firstOfLast, breaks[j]);
            }
            long q = padded.start(columnPlaces[j]);
            for (long p = a.start(j), end = a.end(j); p < end; p++) {
                padded.values().set(q, a.values(), p);
                padded.setRow(q++, rowPlaces[a.row(p)]);
            }
            padded.setEnd(columnPlaces[j], q);
        }
        for (int k = firstOfLast; k < padded.columns(); k++) {
            addExtra(padded, k, 0, 0);
        }
        return padded;
    }

    private static void addExtra(SparseArray padded, int k, int firstZero, int zeros) {
        long q = padded.start(k);
        padded.values().set(q, 1, 0);
        padded.setRow(q++, k);
        for (int i = 0; i < zeros; i++) {
            padded.setRow(q++, firstZero + i);
        }
        padded.setEnd(k, q);
    }
}
