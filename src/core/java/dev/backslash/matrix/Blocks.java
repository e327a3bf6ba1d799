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
import java.util.List;

/** Matrices made of other matrices. The result is sparse if any part is. */
final class Blocks {
    private Blocks() {}

    /** Side by side for COLUMNS, stacked for ROWS. As in Octave, a 0x0 part is left out. */
    static Matrix concatenate(String function, Dimension joined, Matrix... parts) {
        boolean beside = joined == Dimension.COLUMNS;
        ElementType type = ElementType.DOUBLE;
        boolean sparse = false;
        List<Matrix> kept = new ArrayList<>();
        long length = 0;
        for (Matrix part : parts) {
            Checks.commonType(function, parts[0], part);
            type = type.promote(part.elementType());
            sparse |= part.isSparse();
            if (part.rows() != 0 || part.columns() != 0) {
                Matrix first = kept.isEmpty() ? part : kept.getFirst();
                if (beside ? part.rows() != first.rows() : part.columns() != first.columns()) {
                    throw new InvalidArgumentException(function + ": the dimensions do not match ("
                            + Checks.shapeOf(first) + " against " + Checks.shapeOf(part) + ")");
                }
                kept.add(part);
                length += beside ? part.columns() : part.rows();
            }
        }
        int total = Checks.dimension(function, length);
        int rows = beside && !kept.isEmpty() ? kept.getFirst().rows() : total;
        int columns = !beside && !kept.isEmpty() ? kept.getFirst().columns() : total;
        return sparse ? joinSparse(beside, kept, type, rows, columns) : joinDense(beside, kept, type, rows, columns);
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

    static Matrix kron(Matrix a, Matrix b) {
        ElementType type = a.elementType().promote(b.elementType());
        int rows = Checks.dimension("kron", (long) a.rows() * b.rows());
        int columns = Checks.dimension("kron", (long) a.columns() * b.columns());
        if (a.isSparse() || b.isSparse()) {
            return Storage.matrix(kron(a.sparseArray(), b.sparseArray(), rows, columns));
        }
        DenseArray x = a.denseArray();
        DenseArray y = b.denseArray();
        DenseArray result = DenseArray.allocate(type, rows, columns, Allocator.MANAGED);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                result.set(i, j, x.get(i / b.rows(), j / b.columns()).times(y.get(i % b.rows(), j % b.columns())));
            }
        }
        return Storage.matrix(result);
    }

    private static SparseArray kron(SparseArray a, SparseArray b, int rows, int columns) {
        SparseWriter writer = new SparseWriter(a.type().promote(b.type()), rows, columns, a.count() * b.count());
        for (int j = 0; j < columns; j++) {
            int columnA = j / b.columns();
            int columnB = j % b.columns();
            for (long p = a.start(columnA); p < a.end(columnA); p++) {
                for (long q = b.start(columnB); q < b.end(columnB); q++) {
                    writer.add(
                            a.row(p) * b.rows() + b.row(q),
                            a.values().get(p).times(b.values().get(q)));
                }
            }
            writer.endColumn();
        }
        return writer.finish();
    }
}
