package dev.backslash.matrix;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.SparseWriter;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Matrices made of other matrices. The result is sparse if any part is. */
final class Blocks {
    private Blocks() {}

    /** Side by side for COLUMNS, stacked for ROWS. As in Octave, a 0x0, 1x0 or 0x1 part that does not fit is left out. */
    static Matrix concatenate(String function, Dimension joined, Matrix... parts) {
        if (parts.length == 1) {
            return Storage.snapshot(parts[0]);
        }
        boolean beside = joined == Dimension.COLUMNS;
        Matrix sparse =
                Arrays.stream(parts).filter(Matrix::isSparse).findFirst().orElse(null);
        ElementType type = ElementType.DOUBLE;
        List<Matrix> kept = new ArrayList<>();
        int shared = 0;
        long length = 0;
        for (Matrix part : parts) {
            type = type.promote(sparse == null ? part.elementType() : Checks.commonType(function, sparse, part));
            int partShared = beside ? part.rows() : part.columns();
            int partLength = beside ? part.columns() : part.rows();
            if (partShared != shared) {
                boolean partIsVoid = (long) partShared + partLength <= 1;
                if (shared + length > 1 && !partIsVoid) {
                    throw new InvalidArgumentException(function + ": the dimensions do not match ("
                            + (beside ? shared + "x" + length : length + "x" + shared) + " against "
                            + Checks.shapeOf(part) + ")");
                }
                if (partShared + (long) partLength == 0 || shared + length > 1) {
                    continue;
                }
                boolean bothVoid = partIsVoid && shared + length == 1;
                kept.clear();
                shared = bothVoid ? 0 : partShared;
                length = 0;
                if (bothVoid) {
                    continue;
                }
            }
            kept.add(part);
            length += partLength;
        }
        int total = Checks.dimension(function, length);
        int rows = beside ? shared : total;
        int columns = beside ? total : shared;
        return sparse != null
                ? joinSparse(beside, kept, type, rows, columns)
                : joinDense(beside, kept, type, rows, columns);
    }

    private static Matrix joinDense(boolean beside, List<Matrix> parts, ElementType type, int rows, int columns) {
        DenseArray result = DenseArray.allocate(type, rows, columns, Allocator.MANAGED);
        int offset = 0;
        for (Matrix part : parts) {
            result.block(beside ? 0 : offset, beside ? offset : 0, part.rows(), part.columns())
                    .copyFrom(part.denseArray());
            offset += beside ? part.columns() : part.rows();
        }
        return Storage.matrix(result);
    }

    private static Matrix joinSparse(boolean beside, List<Matrix> parts, ElementType type, int rows, int columns) {
        List<SparseArray> arrays = parts.stream().map(Matrix::sparseArray).toList();
        SparseWriter writer = new SparseWriter(
                type,
                rows,
                columns,
                arrays.stream().mapToLong(SparseArray::count).sum());
        if (beside) {
            for (SparseArray part : arrays) {
                for (int j = 0; j < part.columns(); j++) {
                    addColumn(writer, 0, part, j);
                    writer.endColumn();
                }
            }
        } else {
            for (int j = 0; j < columns; j++) {
                int top = 0;
                for (SparseArray part : arrays) {
                    addColumn(writer, top, part, j);
                    top += part.rows();
                }
                writer.endColumn();
            }
        }
        return Storage.matrix(writer.finish());
    }

    private static void addColumn(SparseWriter writer, int top, SparseArray source, int j) {
        for (long p = source.start(j), end = source.end(j); p < end; p++) {
            writer.add(top + source.row(p), source.values(), p);
        }
    }
}
