package dev.backslash.solve.internal.minnorm;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.solve.SolveMethod;
import dev.backslash.solve.internal.Equilibration;
import dev.backslash.solve.internal.Solver;
import dev.backslash.solve.internal.Vectors;
import java.util.Arrays;

/**
 * The solver of a wide G W, where G has full rank and the weights W are powers of two of any range, by Hough and Vavasis's
 * complete orthogonal decomposition (1997). QR takes the heaviest column first, and clears a column as soon as only rounding
 * is left of it, so that the noise of a heavy column never outweighs a light one.
 */
final class GradedBasis implements Solver {
    private final int[] order;
    private final DenseArray qAdjoint;
    /** Of (Q' G W)(:, order)', less the common factor. */
    private final HouseholderSolver tall;

    private final int[] commonFactor;

    /** What is left of a column of G is noise once its length is at most the tolerance. */
    GradedBasis(DenseArray g, int[] exponents, double tolerance, Allocator memory) {
        int r = g.rows();
        int p = g.columns();
        order = Orders.range(0, p);
        commonFactor = new int[r];
        Arrays.fill(commonFactor, Equilibration.largest(exponents) - Equilibration.spread(exponents) / 2);
        try (Scratch scratch = new Scratch()) {
            // [G I] becomes [Q' G, Q'].
            DenseArray work = DenseArray.allocate(g.type(), r, Checks.dimension("mldivide", (long) p + r), scratch);
            work.columnBlock(0, p).copyFrom(g);
            work.columnBlock(p, r).copyFrom(DenseArray.identity(g.type(), r, r, scratch));
            for (int k = 0; k < r; k++) {
                DenseArray rest = work.rowBlock(k, r - k);
                Orders.swap(order, k, heaviest(rest, k, exponents, tolerance));
                eliminate(rest, order[k]);
            }
            qAdjoint = work.columnBlock(p, r).copy(memory);
            DenseArray weighted = work.columnBlock(0, p).adjoint(scratch);
            Vectors.shiftRows(
                    weighted,
                    Arrays.stream(exponents).map(e -> commonFactor[0] - e).toArray());
            tall = new HouseholderSolver(
                    DenseArray.allocate(g.type(), p, r, memory).gatherRows(weighted, order), memory);
        }
    }

    /** Clears the columns that are noise, and returns the place in the order of the heaviest. */
    private int heaviest(DenseArray rest, int from, int[] exponents, double tolerance) {
        int best = from;
        double heaviest = 0;
        for (int k = from; k < order.length; k++) {
            Elements column = rest.column(order[k]);
            double length = VectorNorms.euclidean(column);
            double weight = Math.scalb(length, exponents[order[k]] - commonFactor[0]);
            if (length <= tolerance) {
                column.clear();
            } else if (weight > heaviest) {
                best = k;
                heaviest = weight;
            }
        }
        return best;
    }

    /** Applies the reflector I - 2 v v' that leaves only the first entry of column j. */
    private static void eliminate(DenseArray rest, int j) {
        try (Scratch scratch = new Scratch()) {
            DenseArray v = rest.columnBlock(j, 1).copy(scratch);
            Vectors.normalise(v);
            Vectors.add(v.rowBlock(0, 1), Vectors.signs(v.rowBlock(0, 1).copy(scratch)));
            Vectors.normalise(v);
            Blas.gemm(-2, Op.PLAIN, v, Op.ADJOINT, Blas.times(Op.ADJOINT, rest, Op.PLAIN, v, scratch), 1, rest);
            rest.column(j).slice(1, rest.rows() - 1).clear();
        }
    }

    @Override
    public SolveMethod method() {
        return SolveMethod.DENSE_SVD;
    }

    @Override
    public void solve(Op op, DenseArray b, DenseArray x) {
        try (Scratch scratch = new Scratch()) {
            DenseArray ordered = DenseArray.allocate(b.type(), order.length, b.columns(), scratch);
            if (op == Op.PLAIN) {
                DenseArray c = Blas.times(Op.PLAIN, qAdjoint, Op.PLAIN, b, scratch);
                tall.solve(Op.ADJOINT, Vectors.shiftRows(c, commonFactor), ordered);
                x.scatterRows(ordered, order);
            } else {
                DenseArray c = DenseArray.allocate(b.type(), x.rows(), x.columns(), scratch);
                tall.solve(Op.PLAIN, ordered.gatherRows(b, order), c);
                Blas.gemm(1, Op.ADJOINT, qAdjoint, Op.PLAIN, Vectors.shiftRows(c, commonFactor), 0, x);
            }
        }
    }

    /** Takes from X its part in the range of (G W)'. */
    void removeRowSpace(DenseArray x) {
        try (Scratch scratch = new Scratch()) {
            DenseArray ordered = DenseArray.allocate(x.type(), x.rows(), x.columns(), scratch)
                    .gatherRows(x, order);
            tall.removeRange(ordered);
            x.scatterRows(ordered, order);
        }
    }
}
