package dev.backslash.matrix;

import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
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
            case DenseMatrix _ when a.isVector() -> reshape(a, a.columns(), a.rows());
            case DenseMatrix _ -> Storage.matrix(a.denseArray().transpose(Allocator.MANAGED));
            case SparseMatrix _ -> Storage.matrix(a.sparseArray().transpose(Allocator.MANAGED));
            case DiagonalMatrix diagonal -> new DiagonalMatrix(a.columns(), a.rows(), diagonal.elements());
            case PermutationMatrix p -> new PermutationMatrix(p.columnOrder, p.rowOrder);
        };
    }

    static Matrix adjoint(Matrix a) {
        return switch (a) {
            case DenseMatrix _
            when a.isComplex() -> Storage.matrix(a.denseArray().adjoint(Allocator.MANAGED));
            case SparseMatrix _
            when a.isComplex() -> Storage.matrix(a.sparseArray().adjoint(Allocator.MANAGED));
            default -> a.isComplex() ? transpose(a).conj() : transpose(a);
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
}
