package dev.backslash.internal.array;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.memory.Allocator;

/** Builds sparse storage in managed memory, column by column and with ascending rows. It leaves out zeros. */
public final class SparseWriter {
    private SparseArray array;
    private long capacity;
    private long count;
    private int column;

    /** A single-precision type stands for its double counterpart. */
    public SparseWriter(ElementType type, int rows, int columns, long expectedCount) {
        capacity = Math.max(expectedCount, 4);
        array = SparseArray.allocate(SparseArray.storedType(type), rows, columns, capacity, Allocator.MANAGED);
    }

    public void add(int row, double re, double im) {
        if (re == 0 && im == 0) {
            return;
        }
        if (count == capacity) {
            capacity *= 2;
            array = array.resized(count, capacity);
        }
        array.setRow(count, row);
        array.values().set(count++, re, im);
    }

    public void add(int row, Complex value) {
        add(row, value.real(), value.imag());
    }

    public void add(int row, Elements source, long from) {
        add(row, source.re(from), source.im(from));
    }

    public void endColumn() {
        array.setEnd(column++, count);
    }

    /** Adds a whole dense column and ends it. */
    public void addColumn(Elements dense) {
        for (int i = 0; i < array.rows(); i++) {
            add(i, dense, i);
        }
        endColumn();
    }

    /** Ends the current column and any that remain. */
    public SparseArray finish() {
        while (column < array.columns()) {
            endColumn();
        }
        return array.fitted();
    }
}
