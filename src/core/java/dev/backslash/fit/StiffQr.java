package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.LapackQr;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.threads.Interrupts;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Hough and Vavasis's complete orthogonal decomposition of a dense W E: its rows, in the order of their pivots, are L V' with
 * orthonormal V and lower trapezoidal L, and L = Q R. A row that depends on heavier ones is ended with exact zeros, so that its
 * rounding cannot pose as a light row.
 */
final class StiffQr implements StiffFit.Factored {
    private final ElementType type;
    private final int[] rowOrder;
    private final Matrix v;
    private final DenseBasis qr;

    /** E is balanced and has full column rank. */
    StiffQr(Matrix e, double[] weights, ElementType type) {
        this.type = type;
        int m = e.rows();
        int n = e.columns();
        DenseArray rows = Storage.copy(e.adjoint(), type, Allocator.MANAGED);
        double[] floors = Scaling.columnNorms(rows);
        Arrays.setAll(floors, i -> 8 * (n + 4) * type.eps() * floors[i]);
        DenseArray directions = DenseArray.allocate(type, n, n, Allocator.MANAGED);
        DenseArray l = DenseArray.allocate(type, m, n, Allocator.MANAGED);
        int[] pivots = JavaArrays.ints("lscov", n);
        int rank = 0;
        for (; rank < n; rank++) {
            Interrupts.check("lscov");
            pivots[rank] = heaviest(rows, weights, floors);
            if (pivots[rank] < 0) {
                break;
            }
            DenseArray direction = directions.columnBlock(rank, 1).copyFrom(rows.columnBlock(pivots[rank], 1));
            orthonormalise(direction, directions.columnBlock(0, rank));
            DenseArray shares = l.columnBlock(rank, 1);
            Blas.gemm(1, Op.ADJOINT, rows, Op.PLAIN, direction, 0, shares);
            Blas.gemm(-1, Op.PLAIN, direction, Op.ADJOINT, shares, 1, rows);
            rows.column(pivots[rank]).clear();
        }
        int[] first = Arrays.copyOf(pivots, rank);
        rowOrder = IntStream.concat(Arrays.stream(first), Arrays.stream(Basis.others(first, m)))
                .toArray();
        v = Storage.matrix(directions.columnBlock(0, rank));
        DenseArray factored = ordered(Scaling.rows(weights, Storage.matrix(l.columnBlock(0, rank))));
        qr = new DenseBasis(Orders.range(0, rank), factored, LapackQr.geqrf(factored, Allocator.MANAGED));
    }

    /** The row of which most is left, or -1. Clears those of which only rounding is left. */
    private static int heaviest(DenseArray rows, double[] weights, double[] floors) {
        int best = -1;
        double largest = 0;
        for (int i = 0; i < weights.length; i++) {
            double norm = VectorNorms.euclidean(rows.column(i));
            if (norm <= floors[i]) {
                rows.column(i).clear();
            } else if (weights[i] * norm > largest) {
                largest = weights[i] * norm;
                best = i;
            }
        }
        return best;
    }

    private static void orthonormalise(DenseArray x, DenseArray basis) {
        if (!basis.isEmpty()) {
            Blas.gemm(
                    -1, Op.PLAIN, basis, Op.PLAIN, Blas.times(Op.ADJOINT, basis, Op.PLAIN, x, Allocator.MANAGED), 1, x);
        }
        double norm = Scaling.norm(x.column(0));
        for (int i = 0; i < x.rows(); i++) {
            x.set(i, 0, x.re(i, 0) / norm, x.im(i, 0) / norm);
        }
    }

    private DenseArray ordered(Matrix b) {
        return DenseArray.allocate(type, b.rows(), b.columns(), Allocator.MANAGED)
                .gatherRows(Storage.dense(b, type), rowOrder);
    }

    @Override
    public Matrix solve(Matrix b) {
        return v.times(qr.solve(Op.PLAIN, Storage.matrix(qr.rotate(ordered(b)).rowBlock(0, qr.rank()))));
    }

    @Override
    public Matrix residual(Matrix b) {
        DenseArray c = qr.rotate(ordered(b));
        if (!c.isEmpty()) {
            c.rowBlock(0, qr.rank()).fill(0, 0);
            LapackQr.ormqr(Op.PLAIN, qr.factored(), qr.tau(), c);
        }
        return Storage.matrix(DenseArray.allocate(type, c.rows(), c.columns(), Allocator.MANAGED)
                .scatterRows(c, rowOrder));
    }

    @Override
    public Spread spread() {
        return Spread.ofFactor(() -> v.times(qr.solve(Op.PLAIN, Matrices.eye(qr.rank(), qr.rank()))));
    }
}
