package dev.backslash.matrix;

import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.Assembly;
import dev.backslash.internal.array.Assembly.Repeats;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;

/** A caller's lists of rows, columns and values. A list of one element is repeated. */
final class Coordinates implements Assembly.Entries {
    private final int[] rowIndices;
    private final int[] columnIndices;
    private final Elements values;
    private final boolean oneValue;
    private final long count;

    private Coordinates(int[] rowIndices, int[] columnIndices, Elements values) {
        this.rowIndices = rowIndices;
        this.columnIndices = columnIndices;
        this.values = values;
        oneValue = values.count() == 1;
        count = rowIndices.length != 1
                ? rowIndices.length
                : columnIndices.length != 1 ? columnIndices.length : values.count();
        if ((columnIndices.length != 1 && columnIndices.length != count) || (!oneValue && values.count() != count)) {
            throw new InvalidArgumentException("sparse: i, j and v must have one length or be scalars, but have "
                    + rowIndices.length + ", " + columnIndices.length + " and " + values.count() + " entries");
        }
    }

    static SparseMatrix assemble(int[] i, int[] j, Matrix v, int rows, int columns, Duplicates duplicates) {
        Checks.shape("sparse", rows, columns);
        Repeats repeats = switch (duplicates) {
            case SUM -> Repeats.SUM;
            case LAST -> Repeats.LAST;
        };
        Coordinates entries = new Coordinates(
                checked("row", i, rows),
                checked("column", j, columns),
                v.denseArray().elements());
        return Storage.matrix(Assembly.of(v.elementType(), rows, columns, entries, repeats));
    }

    /** The copy is what is checked, since native code trusts the indices whatever the caller does meanwhile. */
    private static int[] checked(String what, int[] indices, int length) {
        int[] copy = JavaArrays.allocate("sparse", indices.length, _ -> indices.clone());
        for (int index : copy) {
            Checks.index("sparse", what, index, length);
        }
        return copy;
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public int row(long k) {
        return rowIndices[rowIndices.length == 1 ? 0 : (int) k];
    }

    @Override
    public int column(long k) {
        return columnIndices[columnIndices.length == 1 ? 0 : (int) k];
    }

    @Override
    public void copyValue(long k, Elements target, long p) {
        target.set(p, values, oneValue ? 0 : k);
    }
}
