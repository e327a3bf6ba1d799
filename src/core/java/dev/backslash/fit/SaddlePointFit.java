package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import java.util.Arrays;

/**
 * Generalised least squares for sparse A and V, where chol(V)' \ A would fill in. It solves K [y; x] = [b; 0] for
 * K = [s V, A; A', 0]. Then the residual is s V y, and the last diagonal block of inv(K) is -s inv(A' inv(V) A).
 */
final class SaddlePointFit {
    /** Small, so that LU does not pivot on V alone and thereby form the normal equations. */
    private static final double S = 0x1p-10;

    private SaddlePointFit() {}

    /** V is positive definite with a diagonal near 1, or smaller in a few rows. */
    static RatedFit of(Matrix given, Matrix sides, Matrix v, ElementType type) {
        SparseArray a = Storage.sparse(given).as(type).copy(Allocator.MANAGED);
        DenseArray b = Storage.copy(sides, type, Allocator.MANAGED);
        int[] columnExponents = Scaling.normalise(a);
        int[] sideExponents = Scaling.normalise(b);
        int m = a.rows();
        Basis independent = Basis.of(Storage.matrix(a), type);
        int[] basis = independent.columns();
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
        return new RatedFit(
                new Estimate(basis, columnExponents, sideExponents, x, norms, m - basis.length, lastBlock(k, m)),
                independent.rcond(),
                () -> v.times(y).times(S));
    }

    private static Spread lastBlock(Matrix k, int offset) {
        int n = k.rows() - offset;
        return new SolvedSpread(n, k.elementType(), scratch -> {
            Decomposition f = Solve.decomposition(k);
            scratch.onClose(f::close);
            return units -> {
                Matrix right = Matrices.vertcat(
                        Matrices.zeros(offset, units.columns()),
                        Storage.matrix(units).times(-1 / S));
                return Storage.dense(f.solve(right), k.elementType()).rowBlock(offset, n);
            };
        });
    }
}
