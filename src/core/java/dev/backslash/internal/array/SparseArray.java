package dev.backslash.internal.array;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/**
 * Compressed sparse columns: 64-bit column starts, 32-bit rows that ascend within each column, and double or complex
 * double values. Whoever builds one answers for its indices, which native code trusts.
 */
public record SparseArray(int rows, int columns, MemorySegment starts, MemorySegment indices, Elements values) {

    public SparseArray {
        if (values.type().isSingle()) {
            throw new IllegalArgumentException("sparse storage is double");
        }
    }

    /** The type in which sparse storage holds values of the given type. */
    public static ElementType storedType(ElementType type) {
        return type.isComplex() ? ElementType.COMPLEX_DOUBLE : ElementType.DOUBLE;
    }

    /** Room for {@code count} entries; only the first column start is set. */
    public static SparseArray allocate(ElementType type, int rows, int columns, long count, Allocator memory) {
        MemorySegment starts = memory.longs(columns + 1L);
        starts.setAtIndex(JAVA_LONG, 0, 0);
        return new SparseArray(rows, columns, starts, memory.ints(count), Elements.allocate(type, count, memory));
    }

    /** The nonzero entries of a dense matrix, in managed memory. */
    public static SparseArray of(DenseArray dense) {
        SparseWriter writer = new SparseWriter(
                dense.type(),
                dense.rows(),
                dense.columns(),
                dense.isPacked() ? dense.elements().countNonzero() : 0);
        for (int j = 0; j < dense.columns(); j++) {
            writer.addColumn(dense.column(j));
        }
        return writer.finish();
    }

    public ElementType type() {
        return values.type();
    }

    /** The number of stored entries. */
    public long count() {
        return start(columns);
    }

    public long start(int j) {
        return starts.getAtIndex(JAVA_LONG, j);
    }

    public long end(int j) {
        return starts.getAtIndex(JAVA_LONG, j + 1L);
    }

    public int row(long p) {
        return indices.getAtIndex(JAVA_INT, p);
    }

    public void setEnd(int j, long end) {
        starts.setAtIndex(JAVA_LONG, j + 1L, end);
    }

    public void setRow(long p, int i) {
        indices.setAtIndex(JAVA_INT, p, i);
    }

    /** The position of column j's first entry in row i or below, or the column's end. */
    public long lowerBound(long i, int j) {
        long low = start(j);
        long high = end(j);
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (row(middle) < i) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The position of entry (i, j), or -1. */
    public long find(int i, int j) {
        long p = lowerBound(i, j);
        return p < end(j) && row(p) == i ? p : -1;
    }

    public Complex get(int i, int j) {
        long p = find(i, j);
        return p < 0 ? Complex.ZERO : values.get(p);
    }

    /** The same pattern, shared, with other values. */
    public SparseArray withValues(Elements newValues) {
        return new SparseArray(rows, columns, starts, indices, newValues);
    }

    /** This, or a managed copy of the values if the type differs. */
    public SparseArray as(ElementType newType) {
        return withValues(values.as(newType));
    }

    /** Without the room beyond {@link #count}. */
    public SparseArray trimmed() {
        long count = count();
        return new SparseArray(
                rows, columns, starts, indices.asSlice(0, count * Integer.BYTES), values.slice(0, count));
    }

    /** Like {@link #trimmed}, but moves to smaller managed memory if much room is left. */
    SparseArray fitted() {
        long count = count();
        return values.count() <= count + count / 4 + 64 ? trimmed() : resized(count, count);
    }

    /** The same column starts, and the first {@code used} entries moved to managed memory with the given room. */
    public SparseArray resized(long used, long capacity) {
        MemorySegment moved = Allocator.MANAGED.ints(capacity).copyFrom(indices.asSlice(0, used * Integer.BYTES));
        Elements room = Elements.allocate(type(), capacity, Allocator.MANAGED);
        return new SparseArray(rows, columns, starts, moved, room.copyFrom(values.slice(0, used)));
    }

    public SparseArray copy(Allocator memory) {
        SparseArray source = trimmed();
        SparseArray copy = allocate(type(), rows, columns, count(), memory);
        copy.starts.copyFrom(starts);
        copy.indices.copyFrom(source.indices);
        copy.values.copyFrom(source.values);
        return copy;
    }

    public boolean hasSamePattern(SparseArray other) {
        return rows == other.rows && starts.mismatch(other.starts) < 0 && indices.mismatch(other.indices) < 0;
    }

    public DenseArray toDense(ElementType type, Allocator memory) {
        return scatterColumns(0, DenseArray.allocate(type, rows, columns, memory));
    }

    /** Fills {@code target} with as many columns as it has, from column {@code left} on. */
    public DenseArray scatterColumns(int left, DenseArray target) {
        for (int j = 0; j < target.columns(); j++) {
            Elements column = target.column(j).clear();
            for (long p = start(left + j), end = end(left + j); p < end; p++) {
                column.set(row(p), values, p);
            }
        }
        return target;
    }

    /** Also sorts: the result's rows ascend even if this one's do not. */
    public SparseArray transpose(Allocator memory) {
        long count = count();
        SparseArray result = allocate(type(), columns, rows, count, memory);
        result.starts.fill((byte) 0);
        for (long p = 0; p < count; p++) {
            result.setEnd(row(p), result.end(row(p)) + 1);
        }
        result.countsToCursors();
        for (int j = 0; j < columns; j++) {
            for (long p = start(j), end = end(j); p < end; p++) {
                long q = result.append(j, row(p));
                result.values.set(q, values, p);
            }
        }
        return result;
    }

    /** Turns each column's end from its count into its start, from where {@link #append} advances it to the true end. */
    void countsToCursors() {
        long total = 0;
        for (int j = 0; j < columns; j++) {
            long count = end(j);
            setEnd(j, total);
            total += count;
        }
    }

    long append(int i, int j) {
        long p = end(j);
        setEnd(j, p + 1);
        setRow(p, i);
        return p;
    }

    public SparseArray adjoint(Allocator memory) {
        SparseArray result = transpose(memory);
        result.values.conjugate();
        return result;
    }

    /** The entries (i, j) whose j - i is within [lowest, highest]. */
    public SparseArray diagonals(long lowest, long highest, Allocator memory) {
        long count = 0;
        for (int j = 0; j < columns; j++) {
            count += Math.max(0, lowerBound(j - lowest + 1, j) - lowerBound(j - highest, j));
        }
        SparseArray result = allocate(type(), rows, columns, count, memory);
        long q = 0;
        for (int j = 0; j < columns; j++) {
            for (long p = lowerBound(j - highest, j), end = end(j); p < end && row(p) <= j - lowest; p++, q++) {
                result.setRow(q, row(p));
                result.values.set(q, values, p);
            }
            result.setEnd(j, q);
        }
        return result;
    }

    public SparseArray upper(Allocator memory) {
        return diagonals(0, columns, memory);
    }

    public SparseArray lower(Allocator memory) {
        return diagonals(-rows, 0, memory);
    }

    /** A(:, order). */
    public SparseArray selectColumns(int[] order, Allocator memory) {
        long count = 0;
        for (int j : order) {
            count += end(j) - start(j);
        }
        SparseArray result = allocate(type(), rows, order.length, count, memory);
        long q = 0;
        for (int k = 0; k < order.length; k++) {
            for (long p = start(order[k]), end = end(order[k]); p < end; p++, q++) {
                result.setRow(q, row(p));
                result.values.set(q, values, p);
            }
            result.setEnd(k, q);
        }
        return result;
    }

    /** A(order, :); rows may repeat. */
    public SparseArray selectRows(int[] order, Allocator memory) {
        if ((long) order.length * columns <= rows + count()) {
            return lookUpRows(order, memory);
        }
        try (Scratch scratch = new Scratch()) {
            return transpose(scratch).selectColumns(order, scratch).transpose(memory);
        }
    }

    /** For a few rows, searching each column costs less than transposing. */
    private SparseArray lookUpRows(int[] order, Allocator memory) {
        long count = 0;
        for (int j = 0; j < columns; j++) {
            for (int i : order) {
                count += find(i, j) < 0 ? 0 : 1;
            }
        }
        SparseArray result = allocate(type(), order.length, columns, count, memory);
        long q = 0;
        for (int j = 0; j < columns; j++) {
            for (int k = 0; k < order.length; k++) {
                long p = find(order[k], j);
                if (p >= 0) {
                    result.setRow(q, k);
                    result.values.set(q++, values, p);
                }
            }
            result.setEnd(j, q);
        }
        return result;
    }

    /** A managed copy of the block of the given size whose corner is (top, left). */
    public SparseArray block(int top, int left, int height, int width) {
        long count = 0;
        for (int j = left; j < left + width; j++) {
            count += height == rows ? end(j) - start(j) : lowerBound(top + height, j) - lowerBound(top, j);
        }
        SparseWriter writer = new SparseWriter(type(), height, width, count);
        for (int j = left; j < left + width; j++) {
            for (long p = lowerBound(top, j), end = end(j); p < end && row(p) < top + height; p++) {
                writer.add(row(p) - top, values, p);
            }
            writer.endColumn();
        }
        return writer.finish();
    }

    /** This, or a managed copy without the stored zeros. */
    public SparseArray withoutZeros() {
        return values.countNonzero() == values.count() ? this : block(0, 0, rows, columns);
    }
}
