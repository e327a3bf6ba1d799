package dev.backslash.fit;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.suitesparse.ColumnOrder;
import dev.backslash.internal.suitesparse.SpqrFactor;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.Objects;

/**
 * A(:, columns) = Q R by SPQR, for an independent set of the columns of a sparse A, whose norms are near 1.
 *
 * @param rotated Q' B
 */
@SuppressWarnings("ArrayRecordComponent")
record SparseBasis(int[] columns, SparseArray r, Matrix rotated) {
    /** A is not empty, and B has its type. */
    static SparseBasis of(SparseArray a, DenseArray b) {
        // SPQR's own default, since it does not pivot by size.
        double tolerance = 20 * ((double) a.rows() + a.columns()) * a.type().eps();
        SpqrFactor qr = SpqrFactor.of(a, ColumnOrder.FILL_REDUCING, tolerance, 0, b, Allocator.MANAGED);
        int rank = qr.rank();
        Matrix rotated = Storage.matrix(Objects.requireNonNull(qr.c()).rowBlock(0, rank));
        return new SparseBasis(Arrays.copyOf(qr.columnOrder(), rank), qr.r().block(0, 0, rank, rank), rotated);
    }

    /** op(R) \ C. */
    Matrix solve(Op op, Matrix c) {
        DenseArray x = Storage.copy(c, r.type(), Allocator.MANAGED);
        SparseKernels.substitute(Uplo.UPPER, op, r, x);
        return Storage.matrix(x);
    }
}
