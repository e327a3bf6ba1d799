package dev.backslash.matrix;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@code A(i, j) = B}, on a copy of A. */
final class Assignment {
    private Assignment() {}

    /** The rows or columns that are assigned to: a list, or all of them without one. */
    static final class Places {
        private final int count;
        private final int @Nullable [] indices;
        /** Each index above its position in the list, ascending. */
        private final long[] sorted;

        private Places(int count, int @Nullable [] indices, long[] sorted) {
            this.count = count;
            this.indices = indices;
            this.sorted = sorted;
        }

        static Places all(int length) {
            return new Places(length, null, new long[0]);
        }

        static Places of(String function, String what, int length, int... given) {
            int[] indices = Selection.checked(function, what, given, length);
            long[] sorted = new long[indices.length];
            Arrays.setAll(sorted, k -> (long) indices[k] << 32 | k);
            Arrays.sort(sorted);
            return new Places(indices.length, indices, sorted);
        }

        private int index(int position) {
            return indices == null ? position : indices[position];
        }

        /** The last position that holds the index, since that assignment stands; -1 if there is none. */
        private int lastPosition(int index) {
            if (indices == null) {
                return index;
            }
            int before = -Arrays.binarySearch(sorted, (long) index << 32 | Integer.MAX_VALUE) - 2;
            return before >= 0 && sorted[before] >> 32 == index ? (int) sorted[before] : -1;
        }

        private boolean stands(int position) {
            return lastPosition(index(position)) == position;
        }
    }

    static Matrix assign(String function, Matrix a, Places rows, Places columns, Matrix values) {
        ElementType type = values.isComplex() ? a.elementType().complex() : a.elementType();
        Matrix b = shaped(function, values, rows.count, columns.count);
        return a.isSparse() ? sparse(a, rows, columns, b) : dense(a, type, rows, columns, b);
    }

    /** A scalar stays one. As in Octave, a row may fill a column, and the reverse. */
    private static Matrix shaped(String function, Matrix b, int rows, int columns) {
        if (b.isScalar() || (b.rows() == rows && b.columns() == columns)) {
            return b;
        }
        if (b.isVector() && b.columns() == rows && b.rows() == columns) {
            return b.transpose();
        }
        throw new InvalidArgumentException(
                "Octave:nonconformant-args",
                function + ": the places are " + rows + "x" + columns + ", but the values are " + Checks.shapeOf(b));
    }

    private static Matrix dense(Matrix a, ElementType type, Places rows, Places columns, Matrix b) {
        DenseArray result = a.denseArray().copy(type, Allocator.MANAGED);
        for (int l = 0; l < columns.count && rows.count > 0; l++) {
            for (int k = 0; k < rows.count; k++) {
                result.set(rows.index(k), columns.index(l), b.isScalar() ? b.entry(0, 0) : b.entry(k, l));
            }
        }
        return Storage.matrix(result);
    }

    /** The entries of A outside the places, then those of B, so that no two are summed. */
    private static Matrix sparse(Matrix a, Places rows, Places columns, Matrix b) {
        SparseMatrix.Builder result = SparseMatrix.builder(a.rows(), a.columns());
        SparseArray old = a.sparseArray();
        for (int j = 0; j < a.columns(); j++) {
            boolean assigned = columns.lastPosition(j) >= 0;
            for (long p = old.start(j), end = old.end(j); p < end; p++) {
                if (!assigned || rows.lastPosition(old.row(p)) < 0) {
                    result.add(old.row(p), j, old.values().get(p));
                }
            }
        }
        SparseArray block = (b.isScalar() ? Matrices.repmat(b.sparse(), rows.count, columns.count) : b).sparseArray();
        for (int l = 0; l < columns.count; l++) {
            if (columns.stands(l)) {
                for (long p = block.start(l), end = block.end(l); p < end; p++) {
                    if (rows.stands(block.row(p))) {
                        result.add(
                                rows.index(block.row(p)),
                                columns.index(l),
                                block.values().get(p));
                    }
                }
            }
        }
        return result.build();
    }
}
