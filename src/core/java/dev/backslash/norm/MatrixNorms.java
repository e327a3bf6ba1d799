package dev.backslash.norm;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.lapack.LapackSvd;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.function.IntFunction;

/** Picks the method for each norm and kind of matrix. */
final class MatrixNorms {
    /** A sparse matrix with no more rows times columns than this may be made dense. */
    private static final long SMALL = 300 * 300;

    private MatrixNorms() {}

    static boolean isLargeSparse(Matrix a) {
        return a.isSparse() && (long) a.rows() * a.columns() > SMALL;
    }

    /** The entries that A stores: all that are not zero, and perhaps some that are. */
    static Elements stored(Matrix a) {
        return switch (a) {
            case DenseMatrix _ -> Storage.dense(a).elements();
            case DiagonalMatrix diagonal -> Storage.diagonal(diagonal);
            default -> Storage.sparse(a).trimmed().values();
        };
    }

    /** The operator norm, for p of at least 1. */
    static double of(Matrix a, double p) {
        if (a instanceof DiagonalMatrix || a instanceof PermutationMatrix) {
            return VectorNorms.largest(stored(a));
        }
        if (p == 1) {
            return a.isSparse()
                    ? VectorNorms.largest(columnSums(Storage.sparse(a)))
                    : DenseKernels.norm1(Storage.dense(a));
        }
        if (p == Double.POSITIVE_INFINITY) {
            return VectorNorms.largest(rowSums(a));
        }
        if (!Checks.isFinite(a)) {
            return VectorNorms.largest(stored(a));
        }
        if (p != 2) {
            return PowerMethod.norm(a.toDouble(), p);
        }
        return isLargeSparse(a)
                ? Bidiagonalisation.norm("norm", LinearOperator.of(a), a.nnz())
                : singularValues(a).re(0);
    }

    /** Of a finite matrix, in descending order. */
    static Elements singularValues(Matrix a) {
        try (Scratch scratch = new Scratch()) {
            return LapackSvd.gesdd(Storage.copy(a, a.elementType(), scratch), LapackSvd.Vectors.NONE, Allocator.MANAGED)
                    .s();
        }
    }

    /** The vector norm of each row or column, as doubles. */
    static Elements ofEach(Dimension each, Matrix a, double p) {
        Matrix columns = each == Dimension.COLUMNS ? a : a.transpose();
        IntFunction<Elements> column = columnsOf(columns);
        Elements norms = Elements.allocate(ElementType.DOUBLE, columns.columns(), Allocator.MANAGED);
        for (int j = 0; j < columns.columns(); j++) {
            norms.set(j, VectorNorms.of(column.apply(j), columns.rows(), p), 0);
        }
        return norms;
    }

    /** The stored entries of each column. */
    private static IntFunction<Elements> columnsOf(Matrix a) {
        if (a instanceof DenseMatrix) {
            return Storage.dense(a)::column;
        }
        SparseArray sparse = Storage.sparse(a);
        return j -> sparse.values().slice(sparse.start(j), sparse.end(j) - sparse.start(j));
    }

    private static Elements columnSums(SparseArray a) {
        Elements sums = Elements.zeros(ElementType.DOUBLE, a.columns(), Allocator.MANAGED);
        for (int j = 0; j < a.columns(); j++) {
            for (long k = a.start(j), end = a.end(j); k < end; k++) {
                sums.add(j, a.values().abs(k), 0);
            }
        }
        return sums;
    }

    private static Elements rowSums(Matrix a) {
        Elements sums = Elements.zeros(ElementType.DOUBLE, a.rows(), Allocator.MANAGED);
        if (a.isSparse()) {
            SparseArray sparse = Storage.sparse(a);
            for (long k = 0, count = sparse.count(); k < count; k++) {
                sums.add(sparse.row(k), sparse.values().abs(k), 0);
            }
        } else {
            DenseArray dense = Storage.dense(a);
            for (int j = 0; j < dense.columns(); j++) {
                for (int i = 0; i < dense.rows(); i++) {
                    sums.add(i, dense.abs(i, j), 0);
                }
            }
        }
        return sums;
    }
}
