package dev.backslash.internal.array;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The product of two sparse matrices, by Gustavson's method: time in proportion to the multiplications. */
public final class SparseProduct {
    private SparseProduct() {}

    /** A column of the product has at least the entries of its longest term, so one that cannot fit is refused at once. */
    private static long fewestEntries(SparseArray a, SparseArray b) {
        long total = 0;
        for (int j = 0; j < b.columns(); j++) {
            long longest = 0;
            for (long q = b.start(j), end = b.end(j); q < end; q++) {
                longest = Math.max(longest, a.end(b.row(q)) - a.start(b.row(q)));
            }
            total += longest;
        }
        return total;
    }

    /** Where the sums of A's rows are kept. When nearly all of its rows are empty, there is a slot for each entry. */
    private record Slots(int count, MemorySegment ofEntries, IntUnaryOperator rowOf) {
        static Slots of(SparseArray a, Scratch scratch) {
            if (a.count() >= a.rows() / 64) {
                return new Slots(a.rows(), a.indices(), slot -> slot);
            }
            int[] rows = JavaArrays.ints("mtimes", a.count());
            Arrays.setAll(rows, a::row);
            Arrays.sort(rows);
            // A row that repeats has one slot, since the search always ends at the same copy.
            MemorySegment slots = scratch.ints(a.count());
            for (int p = 0; p < a.count(); p++) {
                slots.setAtIndex(JAVA_INT, p, Arrays.binarySearch(rows, a.row(p)));
            }
            return new Slots(rows.length, slots, slot -> rows[slot]);
        }
    }

    /** A * B, in managed memory. */
    public static SparseArray of(SparseArray a, SparseArray b) {
        ElementType type = a.type().promote(b.type());
        SparseWriter writer =
                new SparseWriter(type, a.rows(), b.columns(), Math.max(a.count() + b.count(), fewestEntries(a, b)));
        try (Scratch scratch = new Scratch()) {
            Slots slots = Slots.of(a, scratch);
            Elements sums = Elements.zeros(type, slots.count(), scratch);
            MemorySegment lastSeen = scratch.ints(slots.count()).fill((byte) -1);
            int[] touched = JavaArrays.ints("mtimes", Math.min(a.rows(), a.count()));
            for (int j = 0; j < b.columns(); j++) {
                int count = 0;
                for (long q = b.start(j); q < b.end(j); q++) {
                    Complex scale = b.values().get(q);
                    for (long p = a.start(b.row(q)), end = a.end(b.row(q)); p < end; p++) {
                        int i = slots.ofEntries().getAtIndex(JAVA_INT, p);
                        if (lastSeen.getAtIndex(JAVA_INT, i) != j) {
                            lastSeen.setAtIndex(JAVA_INT, i, j);
                            touched[count++] = i;
                        }
                        if (type.isComplex()) {
                            sums.set(i, sums.get(i).plus(a.values().get(p).times(scale)));
                        } else {
                            sums.add(i, a.values().re(p) * scale.real(), 0);
                        }
                    }
                }
                Arrays.sort(touched, 0, count);
                for (int k = 0; k < count; k++) {
                    writer.add(slots.rowOf().applyAsInt(touched[k]), sums, touched[k]);
                    sums.set(touched[k], 0, 0);
                }
                writer.endColumn();
            }
        }
        return writer.finish();
    }
}
