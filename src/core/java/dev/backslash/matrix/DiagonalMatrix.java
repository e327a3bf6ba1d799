package dev.backslash.matrix;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.SparseWriter;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.lang.foreign.MemorySegment;

/** A matrix, square or not, that stores only its diagonal. Products and divisions with it cost one scaling. */
public final class DiagonalMatrix extends Matrix {
    private final Elements diagonal;

    /** Takes over min(rows, columns) managed elements. */
    DiagonalMatrix(int rows, int columns, Elements diagonal) {
        super(rows, columns, null);
        this.diagonal = diagonal.readOnly();
    }

    /** {@return {@code diag(v, rows, columns)}} Zeros follow a vector of fewer than {@code min(rows, columns)} entries. */
    public static DiagonalMatrix of(Matrix vector, int rows, int columns) {
        Checks.shape("diag", rows, columns);
        int length = Math.min(rows, columns);
        if ((!vector.isVector() && !vector.isEmpty()) || (long) vector.rows() * vector.columns() > length) {
            throw new InvalidArgumentException(
                    "diag: v must be a vector of at most " + length + " entries, but it is " + Checks.shapeOf(vector));
        }
        Elements values = Elements.zeros(vector.elementType(), length, Allocator.MANAGED);
        return Storage.diagonal(
                rows, columns, values.copyFrom(vector.denseArray().elements()));
    }

    /** {@return a read-only view of the diagonal} */
    public MemorySegment values() {
        return diagonal.segment();
    }

    @Override
    public ElementType elementType() {
        return diagonal.type();
    }

    @Override
    public long nnz() {
        return diagonal.countNonzero();
    }

    Elements elements() {
        return diagonal;
    }

    @Override
    Complex entry(int row, int column) {
        return row == column ? diagonal.get(row) : Complex.ZERO;
    }

    @Override
    DenseArray denseArray() {
        DenseArray dense = DenseArray.zeros(elementType(), rows(), columns(), Allocator.MANAGED);
        for (int k = 0; k < diagonal.count(); k++) {
            dense.set(k, k, diagonal.get(k));
        }
        return dense;
    }

    @Override
    SparseArray sparseArray() {
        SparseWriter writer = new SparseWriter(elementType(), rows(), columns(), diagonal.count());
        for (int k = 0; k < diagonal.count(); k++) {
            writer.add(k, diagonal, k);
            writer.endColumn();
        }
        return writer.finish();
    }
}
