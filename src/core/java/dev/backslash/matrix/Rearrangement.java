package dev.backslash.matrix;

import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.SparseWriter;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;

/** Operations that move entries without changing them. */
final class Rearrangement {
    private Rearrangement() {}

    static Matrix transpose(Matrix a) {
        return switch (a) {
            case DenseMatrix _ -> Storage.matrix(a.denseArray().transpose(Allocator.MANAGED));
            case SparseMatrix _ -> Storage.matrix(a.sparseArray().transpose(Allocator.MANAGED));
            case DiagonalMatrix diagonal -> new DiagonalMatrix(a.columns(), a.rows(), diagonal.elements());
            case PermutationMatrix p -> new PermutationMatrix(p.columnOrder, p.rowOrder);
        };
    }

    static Matrix reshape(Matrix a, int rows, int columns) {
        Checks.shape("reshape", rows, columns);
        if ((long) rows * columns != (long) a.rows() * a.columns()) {
            throw new InvalidArgumentException(
                    "reshape: a " + Checks.shapeOf(a) + " matrix cannot become " + rows + "x" + columns);
        }
        if (!a.isSparse()) {
            return Storage.matrix(DenseArray.of(
                    rows, columns, Storage.snapshot(a).denseArray().elements()));
        }
        SparseArray source = a.sparseArray();
        SparseWriter writer = new SparseWriter(source.type(), rows, columns, source.count());
        long column = 0;
        for (int j = 0; j < source.columns(); j++) {
            for (long p = source.start(j); p < source.end(j); p++) {
                long index = (long) j * source.rows() + source.row(p);
                for (; column < index / rows; column++) {
                    writer.endColumn();
                }
                writer.add((int) (index % rows), source.values(), p);
            }
        }
        return Storage.matrix(writer.finish());
    }

    static Matrix block(Matrix a, int top, int bottom, int left, int right) {
        requireRange("rows", top, bottom, a.rows());
        requireRange("columns", left, right, a.columns());
        return switch (a) {
            case DenseMatrix _ ->
                Storage.matrix(a.denseArray()
                        .block(top, left, bottom - top, right - left)
                        .copy(Allocator.MANAGED));
            case SparseMatrix _ -> Storage.matrix(a.sparseArray().block(top, left, bottom - top, right - left));
            default -> select(a, Orders.range(top, bottom), Orders.range(left, right));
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

    static Matrix select(Matrix a, int[] rows, int[] columns) {
        for (int i : rows) {
            Checks.index("subMatrix", "row", i, a.rows());
        }
        for (int j : columns) {
            Checks.index("subMatrix", "column", j, a.columns());
        }
        if (a.isSparse()) {
            return selectRows(selectColumns(a, columns), rows);
        }
        DenseArray result = DenseArray.allocate(a.elementType(), rows.length, columns.length, Allocator.MANAGED);
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows.length; i++) {
                result.set(i, j, a.entry(rows[i], columns[j]));
            }
        }
        return Storage.matrix(result);
    }

    /** A(rows, :), for indices in range. */
    static Matrix selectRows(Matrix a, int[] rows) {
        return a.isSparse()
                ? Storage.matrix(a.sparseArray().selectRows(rows, Allocator.MANAGED))
                : Storage.matrix(DenseArray.allocate(a.elementType(), rows.length, a.columns(), Allocator.MANAGED)
                        .gatherRows(a.denseArray(), rows));
    }

    /** A(:, columns), for indices in range. */
    static Matrix selectColumns(Matrix a, int[] columns) {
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
}
