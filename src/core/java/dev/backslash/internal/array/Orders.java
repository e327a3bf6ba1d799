package dev.backslash.internal.array;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.backslash.InvalidArgumentException;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;

/** Permutations as arrays of zero-based indices. */
public final class Orders {
    private Orders() {}

    /** from, from + 1, ..., to - 1. */
    public static int[] range(int from, int to) {
        int[] order = JavaArrays.ints("permutation", to - from);
        for (int k = 0; k < order.length; k++) {
            order[k] = from + k;
        }
        return order;
    }

    public static int[] inverse(int[] order) {
        int[] inverse = JavaArrays.ints("permutation", order.length);
        for (int k = 0; k < order.length; k++) {
            inverse[order[k]] = k;
        }
        return inverse;
    }

    public static void swap(int[] order, int first, int second) {
        int moved = order[first];
        order[first] = order[second];
        order[second] = moved;
    }

    /** first(second). */
    public static int[] compose(int[] first, int[] second) {
        int[] order = JavaArrays.ints("permutation", second.length);
        for (int k = 0; k < order.length; k++) {
            order[k] = first[second[k]];
        }
        return order;
    }

    /** The determinant of the permutation: 1 or -1. */
    public static int sign(int[] order) {
        BitSet seen = new BitSet(order.length);
        int sign = 1;
        for (int first = 0; first < order.length; first = seen.nextClearBit(first)) {
            seen.set(first);
            for (int k = order[first]; k != first; k = order[k]) {
                seen.set(k);
                sign = -sign;
            }
        }
        return sign;
    }

    /** Narrows the 64-bit indices that SuiteSparse returns. */
    public static int[] fromLongs(MemorySegment longs, int count) {
        int[] order = JavaArrays.ints("permutation", count);
        for (int k = 0; k < count; k++) {
            order[k] = (int) longs.getAtIndex(JAVA_LONG, k);
        }
        return order;
    }

    /** A checked copy of a user's permutation. */
    public static int[] checked(String function, int[] order) {
        int[] copy = order.clone();
        BitSet seen = new BitSet(copy.length);
        for (int index : copy) {
            if (index < 0 || index >= copy.length || seen.get(index)) {
                throw new InvalidArgumentException(function + ": the order must hold each of 0 to " + (copy.length - 1)
                        + " once, but " + index + (index < 0 || index >= copy.length ? " is outside" : " is repeated"));
            }
            seen.set(index);
        }
        return copy;
    }
}
