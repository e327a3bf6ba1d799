package dev.backslash.factor;

import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The numeric phase of a sparse LDL' (Duff and Reid). Each supernode has a front; a variable without a stable pivot there is
 * delayed to the parent, where more of its neighbours are summed. Fronts find their rows as they go, since delays change them.
 */
final class Multifrontal {
    /** Delays are out of hand once all fronts so far hold this many times the entries planned, and this many more. */
    private static final double EXCESS_FACTOR = 30;

    private static final double EXCESS_ENTRIES = 5e7;

    private final SparseArray lower;
    private final int[] starts;
    private final double threshold;

    /** By supernode, the fronts whose remainders wait for it. */
    private final Map<Integer, List<Front>> waiting = new HashMap<>();

    /** By variable, its row in the current front, and the last supernode that had it on its boundary. */
    private final int[] placeOf;

    private final int[] lastSeenBy;

    /** The entries that the fronts may still take. */
    private double allowance;

    /** Whether to stop when delays make the fronts far larger than the order promised. */
    enum OnExcess {
        GIVE_UP,
        GO_ON
    }

    private Multifrontal(SparseArray lower, int[] starts, double threshold, OnExcess onExcess) {
        allowance = onExcess == OnExcess.GIVE_UP ? EXCESS_ENTRIES : Double.POSITIVE_INFINITY;
        this.lower = lower;
        this.starts = starts;
        this.threshold = threshold;
        placeOf = JavaArrays.ints("factor", lower.rows());
        lastSeenBy = JavaArrays.ints("factor", lower.rows());
        Arrays.fill(lastSeenBy, -1);
    }

    /** Factors a lower triangle whose supernode s has the columns from {@code starts[s]} up to {@code starts[s + 1]}. */
    static Optional<List<Front.Columns>> factor(
            SparseArray lower, int[] starts, double threshold, OnExcess onExcess, Allocator memory) {
        Multifrontal run = new Multifrontal(lower, starts, threshold, onExcess);
        List<Front.Columns> factors = new ArrayList<>();
        try {
            for (int s = 0; s + 1 < starts.length; s++) {
                Front.Columns columns = run.factorSupernode(s, memory);
                if (columns == null) {
                    return Optional.empty();
                }
                factors.add(columns);
            }
            return Optional.of(factors);
        } finally {
            run.waiting.values().forEach(fronts -> fronts.forEach(Front::close));
        }
    }

    /** Null if the front would exceed the allowance. */
    private Front.@Nullable Columns factorSupernode(int s, Allocator memory) {
        List<Front> children = waiting.getOrDefault(s, List.of());
        int[] delayed = children.stream()
                .flatMapToInt(child -> Arrays.stream(child.delayed()))
                .toArray();
        int[] boundary = boundary(s, children);
        int summed = delayed.length + starts[s + 1] - starts[s];
        double size = summed + boundary.length;
        double planned = size - delayed.length;
        allowance += EXCESS_FACTOR * planned * planned - size * size;
        if (allowance < 0) {
            return null;
        }
        int[] variables = Arrays.copyOf(delayed, summed + boundary.length);
        System.arraycopy(Orders.range(starts[s], starts[s + 1]), 0, variables, delayed.length, summed - delayed.length);
        System.arraycopy(boundary, 0, variables, summed, boundary.length);

        Front front = new Front(lower.type(), variables, summed);
        int parent = boundary.length == 0 ? -1 : supernodeOf(boundary[0]);
        waiting.computeIfAbsent(parent, _ -> new ArrayList<>()).add(front);
        for (int k = 0; k < variables.length; k++) {
            placeOf[variables[k]] = k;
        }
        for (int j = starts[s]; j < starts[s + 1]; j++) {
            front.addColumn(lower, j, placeOf);
        }
        children.forEach(child -> front.addRemainder(child, placeOf));
        release(s);

        front.eliminate(threshold, delayed.length);
        if (parent < 0) {
            finishRoot(front);
        }
        Front.Columns columns = front.eliminated(memory);
        release(-1);
        return columns;
    }

    /** With all variables summed, the largest entry gives a pivot for any threshold up to 1/2, unless rounding tips the test. */
    private void finishRoot(Front root) {
        if (root.delayed().length > 0) {
            root.eliminate(threshold / 2, 0);
        }
        if (root.delayed().length > 0) {
            throw SparseLdl.overflow();
        }
    }

    private void release(int supernode) {
        List<Front> fronts = waiting.remove(supernode);
        if (fronts != null) {
            fronts.forEach(Front::close);
        }
    }

    /** The later variables that the supernode's columns or its children reach, ascending. */
    private int[] boundary(int s, List<Front> children) {
        IntStream.Builder found = IntStream.builder();
        IntConsumer reach = i -> {
            if (i >= starts[s + 1] && lastSeenBy[i] != s) {
                lastSeenBy[i] = s;
                found.add(i);
            }
        };
        for (long p = lower.start(starts[s]), end = lower.start(starts[s + 1]); p < end; p++) {
            reach.accept(lower.row(p));
        }
        children.forEach(child -> Arrays.stream(child.boundary()).forEach(reach));
        return found.build().sorted().toArray();
    }

    private int supernodeOf(int variable) {
        int found = Arrays.binarySearch(starts, variable);
        return found >= 0 ? found : -found - 2;
    }
}
