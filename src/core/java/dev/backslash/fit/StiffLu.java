package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.NumericalException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.ColumnOrder;
import dev.backslash.internal.suitesparse.UmfpackFactor;
import dev.backslash.internal.suitesparse.UmfpackSettings;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;

/**
 * Peters and Wilkinson's method for a sparse W E = L U, reordered. Pivoting by size moves the weights into U and leaves a bounded
 * L, for which least squares is not stiff.
 */
final class StiffLu implements StiffFit.Factored {
    private static final UmfpackSettings BY_SIZE = new UmfpackSettings(
            ColumnOrder.FILL_REDUCING, 0.25, 0.25, 0, /* scaleRows= */ false, UmfpackSettings.Pivoting.ALWAYS_TESTED);
    private static final UmfpackSettings AUGMENTED =
            new UmfpackSettings(ColumnOrder.FILL_REDUCING, 0.1, 0.1, 0, /* scaleRows= */ true);

    /** A pivot that is this small a part of its row may be mere rounding. */
    private static final double DOUBTFUL = 0x1p-44;

    /** Up to this m n^2, doubt is settled by {@link StiffQr}. */
    private static final double DENSE_WORK = 4e9;

    private final ElementType type;
    private final UmfpackFactor.Factors f;
    private final Matrix l;
    private final SparseArray square;

    /** [I L; L' 0], which stays sparse if L has dense rows. */
    private final SparseArray augmented;

    private final UmfpackFactor augmentedFactors;

    /** E is balanced and has full column rank. Only the spread outlives the owner. */
    static StiffFit.Factored orDense(Matrix e, double[] weights, ElementType type, Scratch owner) {
        int n = e.columns();
        UmfpackFactor.Factors f;
        try (Scratch scratch = new Scratch()) {
            SparseArray weighted = Storage.sparse(Scaling.rows(weights, e)).as(type);
            f = UmfpackFactor.of(weighted, BY_SIZE, scratch).factors(Allocator.MANAGED);
        }
        double[] sizes = e.abs().sum(Dimension.ROWS).toArray();
        double least = 1;
        for (int k = 0; k < n; k++) {
            int row = f.rowOrder()[k];
            least = Math.min(least, f.u().get(k, k).abs() / weights[row] / sizes[row]);
        }
        if (!(least >= DOUBTFUL) && (double) e.rows() * n * n <= DENSE_WORK) {
            return new StiffQr(e.full(), weights, type);
        }
        if (!(least > 0)) {
            throw new NumericalException(
                    Warning.SINGULAR_MATRIX,
                    "lscov: the weights of A's rows differ too much for a sparse A; use full(A)");
        }
        if (least < DOUBTFUL) {
            Warnings.warn(new Warning(
                    Warning.NEARLY_SINGULAR_MATRIX,
                    "lscov: the heavy rows of A depend on each other, and their rounding may outweigh the light ones;"
                            + " use full(A)"));
        }
        return new StiffLu(f, type, owner);
    }

    private StiffLu(UmfpackFactor.Factors f, ElementType type, Scratch owner) {
        this.f = f;
        this.type = type;
        int n = f.l().columns();
        l = Storage.matrix(f.l());
        square = f.l().block(0, 0, n, n);
        augmented = Storage.sparse(Augmentation.of("lscov", Matrices.speye(l.rows()), l))
                .as(type);
        augmentedFactors = UmfpackFactor.of(augmented, AUGMENTED, owner);
    }

    /** The least-squares solution of L Y = B, and its residual, in the order of the pivots. */
    private record Parts(Matrix y, Matrix residual) {}

    /** The pivots' rows are solved exactly first, which takes the weights out of what is left of B. */
    private Parts solveLower(Matrix sides) {
        int m = l.rows();
        int n = l.columns();
        int width = sides.columns();
        Matrix b = sides.subMatrix(f.rowOrder(), Orders.range(0, width));
        DenseArray start = Storage.copy(b.subMatrix(0, n, 0, width), type, Allocator.MANAGED);
        SparseKernels.substitute(Uplo.LOWER, Op.PLAIN, square, start);
        Matrix y = Storage.matrix(start);
        DenseArray right = DenseArray.zeros(type, m + n, width, Allocator.MANAGED);
        right.rowBlock(n, m - n)
                .copyFrom(Storage.dense(b.minus(l.times(y)), type).rowBlock(n, m - n));
        Matrix both = solveAugmented(right);
        return new Parts(y.plus(both.subMatrix(m, m + n, 0, width)), both.subMatrix(0, m, 0, width));
    }

    private Matrix solveAugmented(DenseArray right) {
        DenseArray both = DenseArray.allocate(type, right.rows(), right.columns(), Allocator.MANAGED);
        augmentedFactors.solve(Op.PLAIN, right, both);
        return Storage.matrix(both);
    }

    private DenseArray solveUpper(Matrix y) {
        DenseArray x = Storage.copy(y, type, Allocator.MANAGED);
        SparseKernels.substitute(Uplo.UPPER, Op.PLAIN, f.u(), x);
        return scattered(x, f.columnOrder());
    }

    private DenseArray scattered(DenseArray x, int[] order) {
        return DenseArray.allocate(type, x.rows(), x.columns(), Allocator.MANAGED)
                .scatterRows(x, order);
    }

    @Override
    public Matrix solve(Matrix b) {
        return Storage.matrix(solveUpper(solveLower(b).y()));
    }

    @Override
    public Matrix residual(Matrix b) {
        return Storage.matrix(scattered(Storage.dense(solveLower(b).residual(), type), f.rowOrder()));
    }

    /** inv(U) inv(L' L) inv(U'), column by column. */
    @Override
    public Spread spread() {
        int m = l.rows();
        int n = l.columns();
        return new SolvedSpread(n, type, scratch -> {
            UmfpackFactor factor = UmfpackFactor.of(augmented, AUGMENTED, scratch);
            return units -> {
                DenseArray right = DenseArray.zeros(type, m + n, units.columns(), Allocator.MANAGED);
                DenseArray both = DenseArray.allocate(type, m + n, units.columns(), Allocator.MANAGED);
                SparseKernels.substitute(
                        Uplo.UPPER, Op.ADJOINT, f.u(), right.rowBlock(m, n).gatherRows(units, f.columnOrder()));
                factor.solve(Op.PLAIN, right, both);
                return solveUpper(Storage.matrix(both.rowBlock(m, n)).times(-1));
            };
        });
    }
}
