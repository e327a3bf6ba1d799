package dev.backslash.matrix;

import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;

/** The outputs of {@code find}: entry k is {@code A(rowIndices[k], columnIndices[k])}, in column-major order. */
public final class Nonzeros {
    private final int rows;
    private final int[] rowIndices;
    private final int[] columnIndices;
    private final DenseMatrix values;

    private Nonzeros(int rows, int[] rowIndices, int[] columnIndices, DenseMatrix values) {
        this.rows = rows;
        this.rowIndices = rowIndices;
        this.columnIndices = columnIndices;
        this.values = values;
    }

    static Nonzeros first(Matrix a, long limit) {
        return of(a, limit, _ -> 0);
    }

    static Nonzeros last(Matrix a, long limit) {
        return of(a, limit, count -> Math.max(0, count - limit));
    }

    private static Nonzeros of(Matrix a, long limit, java.util.function.LongUnaryOperator skipped) {
        if (limit < 0) {
            throw new InvalidArgumentException("find: n must not be negative, but is " + limit);
        }
        SparseArray entries = a.sparseArray();
        long first = skipped.applyAsLong(entries.count());
        int[] rowIndices = JavaArrays.ints("find", Math.min(limit, entries.count()));
        int[] columnIndices = JavaArrays.ints("find", rowIndices.length);
        for (int k = 0, j = 0; k < rowIndices.length; k++) {
            while (entries.end(j) <= first + k) {
                j++;
            }
            rowIndices[k] = entries.row(first + k);
            columnIndices[k] = j;
        }
        Elements values = entries.values().slice(first, rowIndices.length).copy(a.elementType(), Allocator.MANAGED);
        return new Nonzeros(a.rows(), rowIndices, columnIndices, Storage.column(values));
    }

    /** {@return the number of entries found} */
    public int count() {
        return rowIndices.length;
    }

    /** {@return {@code idx = find(A)}: a new array of the entries' places in {@code A(:)}} */
    public long[] indices() {
        long[] indices = JavaArrays.longs("find", count());
        Arrays.setAll(indices, k -> (long) columnIndices[k] * rows + rowIndices[k]);
        return indices;
    }

    /** {@return {@code i} of {@code [i, j, v] = find(A)}, as a new array} */
    public int[] rowIndices() {
        return rowIndices.clone();
    }

    /** {@return {@code j} of {@code [i, j, v] = find(A)}, as a new array} */
    public int[] columnIndices() {
        return columnIndices.clone();
    }

    /** {@return {@code v} of {@code [i, j, v] = find(A)}, as a column} */
    public DenseMatrix values() {
        return values;
    }

    @Override
    public String toString() {
        return count() + (count() == 1 ? " nonzero" : " nonzeros");
    }
}
