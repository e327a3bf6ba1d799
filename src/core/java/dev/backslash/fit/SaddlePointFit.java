package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.threads.Interrupts;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * Generalised least squares for sparse A and V, where chol(V)' \ A would fill in. It solves K [y; x] = [b; 0] for
 * K = [s V, A; A', 0]. Then the residual is s V y, and the last diagonal block of inv(K) is -s inv(A' inv(V) A).
 */
final class SaddlePointFit {
    /** Small, so that LU does not pivot on V alone and thereby form the normal equations. */
    private static final double S = 0x1p-10;

    private static final int BLOCK = 32;

    private SaddlePointFit() {}

    /** V is positive definite with a diagonal near 1. */
    static Estimate of(Matrix given, Matrix sides, Matrix v, ElementType type) {
        SparseArray a = Storage.sparse(given).as(type).copy(Allocator.MANAGED);
        DenseArray b = Storage.copy(sides, type, Allocator.MANAGED);
        int[] columnExponents = Scaling.normalise(a);
        int[] sideExponents = Scaling.normalise(b);
        int m = a.rows();
        int[] basis = SparseBasis.of(a, b.columnBlock(0, 0)).columns();
        Matrix k = Augmentation.of("lscov", v.times(S), Storage.matrix(a.selectColumns(basis, Allocator.MANAGED)));
        Matrix right = Matrices.vertcat(Storage.matrix(b), Matrices.zeros(basis.length, b.columns()));
        SplitMatrix split = new SplitMatrix(k);
        Matrix solution;
        try (Decomposition f = Solve.decomposition(k)) {
            solution = Refinement.refine(f.solve(right), type, z -> f.solve(split.residual(right, z)));
        }
        Matrix y = solution.subMatrix(0, m, 0, b.columns());
        double[] norms =
                y.conj().elementTimes(v.times(y)).real().sum(Dimension.COLUMNS).toArray();
        Arrays.setAll(norms, j -> S * Math.sqrt(Math.max(norms[j], 0)));
        Matrix x = solution.subMatrix(m, k.rows(), 0, b.columns());
        return new Estimate(basis, columnExponents, sideExponents, x, norms, m - basis.length, new LastBlock(k, m));
    }

    private record LastBlock(Matrix k, int offset) implements Spread {
        @Override
        public Matrix covariance() {
            int n = k.rows() - offset;
            DenseArray covariance = DenseArray.allocate(k.elementType(), n, n, Allocator.MANAGED);
            forEachColumn((column, j) -> covariance.column(j).copyFrom(column));
            return Storage.matrix(covariance);
        }

        @Override
        public double[] deviations() {
            double[] deviations = JavaArrays.doubles("lscov", k.rows() - offset);
            forEachColumn((column, j) -> deviations[j] = Math.sqrt(column.re(j)));
            return deviations;
        }

        private void forEachColumn(ObjIntConsumer<Elements> action) {
            int n = k.rows() - offset;
            try (Decomposition f = Solve.decomposition(k)) {
                for (int left = 0; left < n; left += BLOCK) {
                    Interrupts.check("lscov");
                    int width = Math.min(BLOCK, n - left);
                    DenseArray units = DenseArray.zeros(ElementType.DOUBLE, k.rows(), width, Allocator.MANAGED);
                    for (int j = 0; j < width; j++) {
                        units.set(offset + left + j, j, -1 / S, 0);
                    }
                    DenseArray columns =
                            Storage.dense(f.solve(Storage.matrix(units))).rowBlock(offset, n);
                    for (int j = 0; j < width; j++) {
                        action.accept(columns.column(j), left + j);
                    }
                }
            }
        }
    }
}
