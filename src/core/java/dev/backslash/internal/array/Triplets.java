package dev.backslash.internal.array;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.ElementType;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Entries in any order, on their way to sparse storage. The caller checks that the indices are in range. */
public final class Triplets {
    private final int rows;
    private final int columns;
    /** A row and a column for each entry. */
    private MemorySegment places;

    private Elements values;
    private long capacity;
    private long count;

    /** The type turns complex by itself when an imaginary part arrives. */
    public Triplets(ElementType type, int rows, int columns, long expectedCount) {
        this.rows = rows;
        this.columns = columns;
        capacity = Math.max(expectedCount, 16);
        places = Allocator.MANAGED.longs(capacity);
        values = Elements.allocate(
                type.isComplex() ? ElementType.COMPLEX_DOUBLE : ElementType.DOUBLE, capacity, Allocator.MANAGED);
    }

    public void add(int row, int column, double re, double im) {
        if (count == capacity) {
            resize(2 * capacity, values.type());
        }
        if (im != 0 && !values.type().isComplex()) {
            resize(capacity, ElementType.COMPLEX_DOUBLE);
        }
        places.setAtIndex(JAVA_INT, 2 * count, row);
        places.setAtIndex(JAVA_INT, 2 * count + 1, column);
        values.set(count++, re, im);
    }

    private void resize(long newCapacity, ElementType type) {
        MemorySegment newPlaces = Allocator.MANAGED.longs(newCapacity).copyFrom(places.asSlice(0, count * Long.BYTES));
        values = Elements.allocate(type, newCapacity, Allocator.MANAGED).copyFrom(values.slice(0, count));
        places = newPlaces;
        capacity = newCapacity;
    }

    /** Sums duplicates in the order they came, and drops zeros. The result is managed; more entries may follow. */
    public SparseArray assemble() {
        try (Scratch scratch = new Scratch()) {
            SparseArray grouped = groupByColumn(scratch);
            SparseWriter writer = new SparseWriter(values.type(), rows, columns, count);
            long[] keys = new long[0];
            for (int j = 0; j < columns; j++) {
                long start = grouped.start(j);
                int length = Math.toIntExact(grouped.end(j) - start);
                keys = keys.length < length ? new long[length] : keys;
                for (int k = 0; k < length; k++) {
                    keys[k] = (long) grouped.row(start + k) << 32 | k;
                }
                Arrays.sort(keys, 0, length);
                for (int k = 0; k < length; ) {
                    int row = (int) (keys[k] >>> 32);
                    double re = 0;
                    double im = 0;
                    for (; k < length && keys[k] >>> 32 == row; k++) {
                        re += grouped.values().re(start + (int) keys[k]);
                        im += grouped.values().im(start + (int) keys[k]);
                    }
                    writer.add(row, re, im);
                }
                writer.endColumn();
            }
            return writer.finish();
        }
    }

    private SparseArray groupByColumn(Scratch scratch) {
        SparseArray grouped = SparseArray.allocate(values.type(), rows, columns, count, scratch);
        grouped.starts().fill((byte) 0);
        for (long k = 0; k < count; k++) {
            int j = places.getAtIndex(JAVA_INT, 2 * k + 1);
            grouped.setEnd(j, grouped.end(j) + 1);
        }
        grouped.countsToCursors();
        for (long k = 0; k < count; k++) {
            long p = grouped.append(places.getAtIndex(JAVA_INT, 2 * k), places.getAtIndex(JAVA_INT, 2 * k + 1));
            grouped.values().set(p, values, k);
        }
        return grouped;
    }
}
