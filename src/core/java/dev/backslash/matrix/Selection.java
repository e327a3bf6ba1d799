package dev.backslash.matrix;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Parts of a matrix. A leading block of a diagonal matrix is diagonal, and a reordered identity is a permutation. */
final class Selection {
    private Selection() {}

    static Matrix block(Matrix a, int top, int bottom, int left, int right) {
        requireRange("rows", top, bottom, a.rows());
        requireRange("columns", left, right, a.columns());
        int height = bottom - top;
        int width = right - left;
        return switch (a) {
            case DenseMatrix _ ->
                Storage.matrix(a.denseArray().block(top, left, height, width).copy(Allocator.MANAGED));
            case SparseMatrix _ -> Storage.matrix(a.sparseArray().block(top, left, height, width));
            case DiagonalMatrix d
            when top == 0 && left == 0 && height > 1 && width > 1 -> Storage.diagonal(height, width, d.elements());
            case PermutationMatrix _ when height == a.rows() && width == a.columns() -> a;
            default -> gather(a, height, i -> top + i, width, j -> left + j);
        };
    }

    private static void requireRange(String what, int from, int to, int length) {
        if (from < 0 || to < from || to > length) {
            throw new InvalidArgumentException(
                    "Octave:index-out-of-bounds",
                    "subMatrix: " + what + " " + from + " up to " + to + " are not a range within the " + length
                            + " there are");
        }
    }

    /** A(rows, columns), for indices in range. */
    static Matrix select(Matrix a, int[] rows, int[] columns) {
        if (isLeading(rows) && isLeading(columns)) {
            return block(a, 0, rows.length, 0, columns.length);
        }
        if (a.isSparse()) {
            Matrix chosen = columns.length == a.columns() && isLeading(columns) ? a : columns(a, columns);
            return rows.length == a.rows() && isLeading(rows) ? chosen : rows(chosen, rows);
        }
        if ((a instanceof PermutationMatrix || isIdentity(a))
                && (isLeading(rows) || isLeading(columns))
                && isPermutation(rows, a.rows())
                && isPermutation(columns, a.columns())) {
            int[] order = a instanceof PermutationMatrix p ? Orders.compose(p.rowOrder, rows) : rows;
            return PermutationMatrix.ofRowOrder(Orders.compose(Orders.inverse(columns), order));
        }
        return gather(a, rows.length, i -> rows[i], columns.length, j -> columns[j]);
    }

    /** A copy of the indices, which are all in range. */
    static int[] checked(String function, String what, int[] indices, int length) {
        int[] copy = indices.clone();
        for (int index : copy) {
            Checks.index(function, what, index, length);
        }
        return copy;
    }

    static Matrix selectRows(Matrix a, int[] rows) {
        if (a instanceof DenseMatrix || a.isSparse()) {
            return rows(a, rows);
        }
        // Only a selection of every row can keep the kind.
        return rows.length == a.rows() && a.isSquare()
                ? select(a, rows, IntStream.range(0, a.columns()).toArray())
                : gather(a, rows.length, i -> rows[i], a.columns(), j -> j);
    }

    static Matrix selectColumns(Matrix a, int[] columns) {
        return a instanceof DenseMatrix || a.isSparse()
                ? columns(a, columns)
                : selectRows(a.transpose(), columns).transpose();
    }

    private static boolean isLeading(int[] indices) {
        return IntStream.range(0, indices.length).allMatch(k -> indices[k] == k);
    }

    private static boolean isPermutation(int[] indices, int n) {
        if (indices.length != n) {
            return false;
        }
        BitSet seen = new BitSet();
        IntStream.of(indices).forEach(seen::set);
        return seen.cardinality() == n;
    }

    private static boolean isIdentity(Matrix a) {
        return a instanceof DiagonalMatrix d
                && a.isSquare()
                && a.elementType() == ElementType.DOUBLE
                && IntStream.range(0, a.rows()).allMatch(k -> d.elements().re(k) == 1);
    }

    private static Matrix gather(Matrix a, int height, IntUnaryOperator row, int width, IntUnaryOperator column) {
        DenseArray result = DenseArray.allocate(a.elementType(), height, width, Allocator.MANAGED);
        for (int j = 0; j < width && height > 0; j++) {
            int source = column.applyAsInt(j);
            for (int i = 0; i < height; i++) {
                result.set(i, j, a.entry(row.applyAsInt(i), source));
            }
        }
        return Storage.matrix(result);
    }

    /** A(rows, :), for indices in range. */
    static Matrix rows(Matrix a, int[] rows) {
        return a.isSparse()
                ? Storage.matrix(a.sparseArray().selectRows(rows, Allocator.MANAGED))
                : Storage.matrix(DenseArray.allocate(a.elementType(), rows.length, a.columns(), Allocator.MANAGED)
                        .gatherRows(a.denseArray(), rows));
    }

    /** A(:, columns), for indices in range. */
    static Matrix columns(Matrix a, int[] columns) {
        if (a.isSparse()) {
            return Storage.matrix(a.sparseArray().selectColumns(columns, Allocator.MANAGED));
        }
        DenseArray source = a.denseArray();
        DenseArray result = DenseArray.allocate(source.type(), a.rows(), columns.length, Allocator.MANAGED);
        for (int j = 0; j < columns.length; j++) {
            result.column(j).copyFrom(source.column(columns[j]));
        }
        return Storage.matrix(result);
    }

    /** A(indices), as a column. */
    static Matrix entries(Matrix a, long[] indices) {
        Elements values = Elements.allocate(a.elementType(), indices.length, Allocator.MANAGED);
        for (int k = 0; k < indices.length; k++) {
            values.set(k, entry("entries", a, indices[k]));
        }
        return a.isSparse() ? Storage.column(values).sparse() : Storage.column(values);
    }

    static Complex entry(String function, Matrix a, long index) {
        long count = (long) a.rows() * a.columns();
        if (index < 0 || index >= count) {
            throw new InvalidArgumentException(
                    "Octave:index-out-of-bounds",
                    function + ": index " + index + " is out of range; there are " + count
                            + " entries, counted from 0");
        }
        return a.entry((int) (index % a.rows()), (int) (index / a.rows()));
    }
}
