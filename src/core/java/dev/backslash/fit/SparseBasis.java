package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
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
 * @param rcond about the least singular value of R
 */
@SuppressWarnings("ArrayRecordComponent")
record SparseBasis(int[] columns, SparseArray r, Matrix rotated, double rcond) {
    /** Columns that are dependent but for rounding have a singular value below this. */
    private static final double SINGULAR = 64 * ElementType.DOUBLE.eps();

    private static final int MOST_ROUNDS = 32;

    /** A is not empty, and B has its type. SPQR does not pivot by size, so it runs again without the columns that it missed. */
    static SparseBasis of(SparseArray a, DenseArray b) {
        double tolerance = DenseBasis.tolerance(a.rows(), a.columns(), a.type());
        int[] kept = Orders.range(0, a.columns());
        for (int round = 1; ; round++) {
            SparseArray part = round == 1 ? a : a.selectColumns(kept, Allocator.MANAGED);
            SpqrFactor qr = SpqrFactor.of(part, ColumnOrder.FILL_REDUCING, tolerance, 0, b, Allocator.MANAGED);
            int rank = qr.rank();
            SparseArray r = qr.r().block(0, 0, rank, rank);
            HiddenDependence hidden = HiddenDependence.of(r, SINGULAR);
            if (hidden.columns().length > 0 && round < MOST_ROUNDS) {
                kept = Orders.compose(
                        kept, Basis.others(Orders.compose(qr.columnOrder(), hidden.columns()), kept.length));
                continue;
            }
            if (hidden.columns().length > 0) {
                Warnings.warn(new Warning(
                        Warning.NEARLY_SINGULAR_MATRIX, "lscov: sparse QR cannot find the rank of A; use full(A)"));
            }
            return new SparseBasis(
                    Orders.compose(kept, Arrays.copyOf(qr.columnOrder(), rank)),
                    r,
                    Storage.matrix(Objects.requireNonNull(qr.c()).rowBlock(0, rank)),
                    hidden.leastSingularValue());
        }
    }

    /** op(R) \ C. */
    Matrix solve(Op op, Matrix c) {
        DenseArray x = Storage.copy(c, r.type(), Allocator.MANAGED);
        SparseKernels.substitute(Uplo.UPPER, op, r, x);
        return Storage.matrix(x);
    }
}
