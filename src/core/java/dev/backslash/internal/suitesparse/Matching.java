package dev.backslash.internal.suitesparse;

import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Lines;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.Interrupts;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A maximum matching of columns to rows, by depth-first searches for augmenting paths. CXSparse starts each search afresh, which
 * takes quadratic time when many columns have no match or the paths are long. Here the searches of a phase share their marks,
 * and change direction from one phase to the next (Pothen and Fan; Duff, Kaya and Uçar).
 */
final class Matching {
    /** Up to this order, even quadratic time is short. */
    private static final int SMALL = 2000;

    /** Fresh searches are cheap if they look at each entry no more often than this. */
    private static final int VISITS_PER_ENTRY = 32;

    private final SparseArray a;
    private final int[] rowOf;
    private final int[] columnOf;
    private final int[] marks;

    /** By column, how many of its first rows are known to be matched. */
    private final int[] taken;

    /** The current path's columns, and how many rows of each it has tried. */
    private final int[] path;

    private final int[] tried;
    private long visits;

    private Matching(SparseArray a) {
        this.a = a;
        rowOf = JavaArrays.ints("dmperm", a.columns());
        columnOf = JavaArrays.ints("dmperm", a.rows());
        Arrays.fill(rowOf, -1);
        Arrays.fill(columnOf, -1);
        marks = JavaArrays.ints("dmperm", a.columns());
        taken = JavaArrays.ints("dmperm", a.columns());
        path = JavaArrays.ints("dmperm", a.columns());
        tried = JavaArrays.ints("dmperm", a.columns());
    }

    /** The row of each column or -1, if CXSparse would be slow to find a matching. */
    static Optional<int[]> ifHard(SparseArray a) {
        int order = Math.min(a.rows(), a.columns());
        if (order <= SMALL || a.count() <= SMALL || IntStream.range(0, order).allMatch(j -> a.find(j, j) >= 0)) {
            return Optional.empty();
        }
        // Like CXSparse, search from the side that has fewer lines in use.
        long rows = Arrays.stream(Lines.rowLengths("dmperm", a))
                .filter(length -> length > 0)
                .count();
        boolean byRows = rows
                < IntStream.range(0, a.columns())
                        .filter(j -> a.start(j) < a.end(j))
                        .count();
        try (Scratch scratch = new Scratch()) {
            Matching matching = new Matching(byRows ? a.transpose(scratch) : a);
            if (matching.searchAfresh()) {
                return Optional.empty();
            }
            matching.searchInPhases();
            return Optional.of(byRows ? matching.columnOf : matching.rowOf);
        }
    }

    /** Returns whether it finished cheaply. */
    private boolean searchAfresh() {
        long limit = VISITS_PER_ENTRY * a.count();
        for (int j = 0; j < rowOf.length && visits <= limit; j++) {
            augment(j, j + 1, /* forwards= */ true);
        }
        return visits <= limit;
    }

    private void searchInPhases() {
        boolean grown = true;
        for (int phase = 1; grown; phase++) {
            Interrupts.check("dmperm");
            grown = false;
            for (int j = 0; j < rowOf.length; j++) {
                grown |= rowOf[j] < 0 && augment(j, -phase, /* forwards= */ phase % 2 == 0);
            }
        }
    }

    /** Matches a column, if a path through unmarked columns leads to a free row. */
    private boolean augment(int start, int mark, boolean forwards) {
        path[0] = start;
        tried[0] = 0;
        marks[start] = mark;
        for (int depth = 0; depth >= 0; ) {
            int j = path[depth];
            int free = freeRow(j);
            if (free >= 0) {
                flip(depth, free);
                return true;
            }
            int next = -1;
            for (long from = a.start(j), to = a.end(j); next < 0 && tried[depth] < to - from; visits++) {
                int k = tried[depth]++;
                int column = columnOf[a.row(forwards ? from + k : to - 1 - k)];
                next = marks[column] == mark ? -1 : column;
            }
            if (next < 0) {
                depth--;
            } else {
                marks[next] = mark;
                path[++depth] = next;
                tried[depth] = 0;
            }
        }
        return false;
    }

    private int freeRow(int j) {
        for (long from = a.start(j), to = a.end(j); taken[j] < to - from; taken[j]++) {
            if (columnOf[a.row(from + taken[j])] < 0) {
                return a.row(from + taken[j]);
            }
        }
        return -1;
    }

    /** The path's last column takes the free row, and each other column the row of its successor. */
    private void flip(int depth, int free) {
        int row = free;
        for (int k = depth; k >= 0; k--) {
            int released = rowOf[path[k]];
            rowOf[path[k]] = row;
            columnOf[row] = path[k];
            row = released;
        }
    }
}
