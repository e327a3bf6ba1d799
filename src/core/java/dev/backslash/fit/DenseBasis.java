package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.LapackQr;
import dev.backslash.internal.lapack.LapackTriangular;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;

/** A(:, columns) = Q R, for a largest independent set of the columns of A, whose norms are near 1. */
@SuppressWarnings("ArrayRecordComponent")
record DenseBasis(int[] columns, DenseArray factored, Elements tau) {
    /** How near a normalised column may be to the span of others: the rounding of the factorisation, or of the data. */
    static double tolerance(int rows, int columns, ElementType data) {
        return Math.max(rows * ElementType.DOUBLE.eps(), 4 * Math.min(rows, columns) * data.eps());
    }

    /** Pivots only if the faster QR without pivoting leaves doubt. */
    static DenseBasis of(DenseArray a, double tolerance) {
        int n = a.columns();
        DenseArray factored = a.copy(Allocator.MANAGED);
        if (a.isEmpty()) {
            return new DenseBasis(new int[0], factored, Elements.zeros(a.type(), 0, Allocator.MANAGED));
        }
        if (a.rows() >= n) {
            Elements tau = LapackQr.geqrf(factored, Allocator.MANAGED);
            if (LapackTriangular.trcon(Uplo.UPPER, factored.rowBlock(0, n)) > tolerance) {
                return new DenseBasis(Orders.range(0, n), factored, tau);
            }
            factored.copyFrom(a);
        }
        return pivoted(factored, tolerance);
    }

    /** Overwrites A, whose columns may have any norms. */
    static DenseBasis pivoted(DenseArray a, double tolerance) {
        int[] order = JavaArrays.ints("least squares", a.columns());
        Elements tau = a.isEmpty()
                ? Elements.zeros(a.type(), 0, Allocator.MANAGED)
                : LapackQr.geqp3(a, order, Allocator.MANAGED);
        int rank = 0;
        while (rank < tau.count() && a.abs(rank, rank) > tolerance) {
            rank++;
        }
        return new DenseBasis(Arrays.copyOf(order, rank), a, tau.slice(0, rank));
    }

    int rank() {
        return columns.length;
    }

    double rcond() {
        return rank() == 0 ? 1 : LapackTriangular.trcon(Uplo.UPPER, r());
    }

    /** A view, whose lower triangle is not zero. */
    DenseArray r() {
        return factored.block(0, 0, rank(), rank());
    }

    /** Q' B, for the square Q. */
    DenseArray rotate(DenseArray b) {
        DenseArray c = b.copy(Allocator.MANAGED);
        if (rank() > 0 && !c.isEmpty()) {
            LapackQr.ormqr(Op.ADJOINT, factored, tau, c);
        }
        return c;
    }

    /** op(R) \ C. */
    Matrix solve(Op op, Matrix c) {
        DenseArray x = Storage.copy(c, factored.type(), Allocator.MANAGED);
        if (!x.isEmpty()) {
            Blas.trsm(Uplo.UPPER, op, r(), x);
        }
        return Storage.matrix(x);
    }
}
