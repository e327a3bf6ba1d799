package dev.backslash.internal.suitesparse;

import dev.backslash.Complex;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Lines;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * Left-looking LU of a square or tall matrix with threshold pivoting: column j of the factors is L \ A(:, j). A heap gives the earlier
 * pivots that a column meets in order, so the work is that of the arithmetic, times a logarithm.
 */
final class ColumnElimination {
    /** Beyond this many updates for each entry of A, UMFPACK's dense fronts are faster. */
    private static final int UPDATES_PER_ENTRY = 24;

    private final SparseArray a;
    private final DenseRowPlan plan;
    private final int n;

    /** By row: its pivot's column or -1, the last column that reached it, and a guess at how long it has become. */
    private final int[] places;

    private final int[] reachedBy;
    private final int[] lengths;
    private final int[] rowOrder;

    /** The column in the making: its values by row, its rows that are no pivots yet, and the places of those that are. */
    private final Elements w;

    private final int[] candidates;
    private final PriorityQueue<Integer> waiting = new PriorityQueue<>();
    private int candidateCount;

    /** L has the rows of A until the end. */
    private final Growing l;

    private final Growing u;
    private long budget;
    private int firstUnusedRow;

    ColumnElimination(SparseArray a, DenseRowPlan plan, Scratch scratch) {
        this.a = a;
        this.plan = plan;
        n = a.columns();
        places = JavaArrays.ints("lu", a.rows());
        reachedBy = JavaArrays.ints("lu", a.rows());
        Arrays.fill(places, -1);
        Arrays.fill(reachedBy, -1);
        lengths = Lines.rowLengths("lu", a);
        rowOrder = JavaArrays.ints("lu", a.rows());
        candidates = JavaArrays.ints("lu", a.rows());
        w = Elements.zeros(a.type(), a.rows(), scratch);
        l = new Growing(a, a.rows());
        u = new Growing(a, n);
        budget = UPDATES_PER_ENTRY * a.count();
    }

    /** Returns false if it gave up, because the factors need much arithmetic. */
    boolean run() {
        for (int j = 0; j < n && budget >= 0; j++) {
            candidateCount = 0;
            for (long p = a.start(j), end = a.end(j); p < end; p++) {
                reach(a.row(p), j);
                w.set(a.row(p), a.values(), p);
            }
            while (!waiting.isEmpty()) {
                eliminate(waiting.remove(), j);
            }
            finishColumn(j, pivotRow(j));
        }
        if (budget < 0) {
            return false;
        }
        int place = n;
        for (int i : Lines.where(a.rows(), i -> places[i] < 0)) {
            rowOrder[place] = i;
            places[i] = place++;
        }
        return true;
    }

    private void reach(int row, int j) {
        if (reachedBy[row] != j) {
            reachedBy[row] = j;
            w.set(row, 0, 0);
            if (places[row] < 0) {
                candidates[candidateCount++] = row;
            } else {
                waiting.add(places[row]);
            }
        }
    }

    /** w -= L(:, k) U(k, j). */
    private void eliminate(int k, int j) {
        double re = w.re(rowOrder[k]);
        double im = w.im(rowOrder[k]);
        if (re == 0 && im == 0) {
            return;
        }
        u.add(k, re, im);
        SparseArray lower = l.entries;
        Elements values = lower.values();
        budget -= lower.end(k) - lower.start(k);
        for (long p = lower.start(k) + 1, end = lower.end(k); p < end; p++) {
            reach(lower.row(p), j);
            w.add(lower.row(p), values.im(p) * im - values.re(p) * re, -values.re(p) * im - values.im(p) * re);
        }
    }

    /** The diagonal if it is preferred and passes its threshold, else the shortest row that passes the other. */
    private int pivotRow(int j) {
        double largest = 0;
        for (int k = 0; k < candidateCount; k++) {
            largest = Math.max(largest, w.abs(candidates[k]));
        }
        if (plan.prefersDiagonal()
                && places[j] < 0
                && reachedBy[j] == j
                && passes(j, plan.settings().symmetricPivotTolerance() * largest)) {
            return j;
        }
        int best = -1;
        for (int k = 0; k < candidateCount; k++) {
            int i = candidates[k];
            if (passes(i, Math.min(plan.settings().pivotTolerance(), 1) * largest)
                    && (best < 0
                            || lengths[i] < lengths[best]
                            || (lengths[i] == lengths[best] && w.abs(i) > w.abs(best)))) {
                best = i;
            }
        }
        return best >= 0 ? best : rowForZeroPivot(j);
    }

    private boolean passes(int row, double threshold) {
        return !w.isZero(row) && !(w.abs(row) < threshold);
    }

    private int rowForZeroPivot(int j) {
        while (places[firstUnusedRow] >= 0) {
            firstUnusedRow++;
        }
        int row = plan.prefersDiagonal() && places[j] < 0 ? j : firstUnusedRow;
        w.set(row, 0, 0);
        return row;
    }

    private void finishColumn(int j, int row) {
        Complex pivot = w.get(row);
        places[row] = j;
        rowOrder[j] = row;
        u.add(j, pivot.real(), pivot.imag());
        l.add(row, 1, 0);
        for (int k = 0; k < candidateCount; k++) {
            int i = candidates[k];
            if (i != row && !w.isZero(i)) {
                Complex multiplier = a.type().isComplex() ? w.get(i).divide(pivot) : Complex.of(w.re(i) / pivot.real());
                l.add(i, multiplier.real(), multiplier.imag());
                lengths[i] = Math.max(lengths[i], lengths[row]);
            }
        }
        l.entries.setEnd(j, l.count);
        u.entries.setEnd(j, u.count);
    }

    int[] rowOrder() {
        return rowOrder;
    }

    /** Only once. */
    SparseArray lower(Allocator memory) {
        for (long p = 0; p < l.count; p++) {
            l.entries.setRow(p, places[l.entries.row(p)]);
        }
        try (Scratch scratch = new Scratch()) {
            return l.entries.trimmed().transpose(scratch).transpose(memory);
        }
    }

    SparseArray upper(Allocator memory) {
        return u.entries.trimmed().copy(memory);
    }

    /** A factor that can be read while entries are added. */
    private static final class Growing {
        private SparseArray entries;
        private long count;

        Growing(SparseArray a, int rows) {
            entries = SparseArray.allocate(a.type(), rows, a.columns(), a.count() + 1, Allocator.MANAGED);
        }

        void add(int row, double re, double im) {
            if (count == entries.values().count()) {
                entries = entries.resized(count, 2 * count);
            }
            entries.setRow(count, row);
            entries.values().set(count++, re, im);
        }
    }
}
