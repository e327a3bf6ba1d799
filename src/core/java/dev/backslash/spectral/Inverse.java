package dev.backslash.spectral;

import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import dev.backslash.solve.SolveMethod;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * A factored square matrix that really has an inverse, however ill-conditioned. It lives as long as its scratch.
 *
 * @param scales the diagonal D if the factors are those of D A D
 */
record Inverse(Decomposition factors, @Nullable Elements scales, Scratch owner) {
    /** Columns whose sizes differ by more than this are brought to one size. */
    private static final double WIDEST_RANGE = 0x1p26;

    /** Null where the selection tree would give a least-squares solution, which lacks the very vector that is sought. */
    static @Nullable Inverse of(Matrix a, Scratch owner) {
        Elements scales = a.isSparse() ? scalesFor(Storage.sparse(a)) : null;
        Matrix matrix = scales == null ? a.withType(MatrixType.UNKNOWN) : scaled(a, scales);
        try (Scratch scratch = new Scratch()) {
            Decomposition factors = Warnings.ignore(() -> Solve.decomposition(matrix));
            scratch.onClose(factors::close);
            boolean mayLackPivot = factors.method() == SolveMethod.DIVISION || factors.isSingular();
            if (factors.matrixType() == MatrixType.SINGULAR || (mayLackPivot && factors.rcond() == 0)) {
                return null;
            }
            Inverse inverse = new Inverse(factors, scales, owner);
            DenseArray ones = DenseArray.allocate(a.elementType(), a.rows(), 1, Allocator.MANAGED)
                    .fill(1, 0);
            if (!DenseKernels.allFinite(inverse.map(Op.PLAIN, a.elementType()).applyToEach(ones))) {
                return null;
            }
            owner.onClose(scratch.handOver()::close);
            return inverse;
        }
    }

    /**
     * Powers of two near 1 / sqrt(largest entry of each column); null if they are all alike. The sparse tree judges by the
     * ratio of the pivots, so it takes a badly scaled matrix, such as one with penalty terms, for singular.
     */
    private static @Nullable Elements scalesFor(SparseArray a) {
        Elements scales = Elements.allocate(ElementType.DOUBLE, a.columns(), Allocator.MANAGED);
        DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
        for (int j = 0; j < a.columns(); j++) {
            double size = Columns.largestPart(a.values().slice(a.start(j), a.end(j) - a.start(j)));
            sizes.accept(size);
            scales.set(j, Columns.scaleFor(Math.sqrt(size)), 0);
        }
        return sizes.getMin() > 0 && sizes.getMax() > WIDEST_RANGE * sizes.getMin() ? scales : null;
    }

    private static Matrix scaled(Matrix a, Elements scales) {
        Matrix d = Storage.diagonal(a.rows(), a.rows(), scales);
        return d.times(a).times(d);
    }

    SearchOperator.Origin origin() {
        return switch (factors.method()) {
            case DIVISION, DENSE_CHOLESKY, TRIDIAGONAL_CHOLESKY, BANDED_CHOLESKY, SPARSE_CHOLESKY ->
                SearchOperator.Origin.SYMMETRIC_ROUNDING;
            default -> SearchOperator.Origin.LU;
        };
    }

    /** op(A) \ x. */
    ColumnMap map(Op op, ElementType type) {
        LinearOperator.InPlace solveInto = op == Op.PLAIN ? factors::solveInto : factors::solveAdjointInto;
        ColumnMap solve = ColumnMap.widened(solveInto, factors.elementType(), type, factors.rows(), owner);
        Elements d = scales;
        if (d == null) {
            return solve;
        }
        ColumnMap scale = (x, y) -> DenseKernels.elementwise(DenseKernels.Operation.TIMES, d, x.column(0), y.column(0));
        return scale.then(solve, DenseArray.allocate(type, factors.rows(), 1, owner))
                .then(scale, DenseArray.allocate(type, factors.rows(), 1, owner));
    }
}
