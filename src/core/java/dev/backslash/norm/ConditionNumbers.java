package dev.backslash.norm;

import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import dev.backslash.solve.SolveMethod;
import dev.backslash.spectral.EigsOptions;
import dev.backslash.spectral.Singular;
import dev.backslash.spectral.Target;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** norm(A) norm(inv(A)), for a matrix that is not empty. */
final class ConditionNumbers {
    /** The inverse of a large sparse matrix is formed in panels of about this many entries. */
    private static final int PANEL_ENTRIES = 1 << 20;

    /** About how many entries of the factors a solve visits, for each entry of the matrix. */
    private static final int FILL = 10;

    /** From this multiple of 1 / eps on, a ratio of singular values has at most two digits. */
    private static final double DOUBTFUL = 0x1p-7;

    private ConditionNumbers() {}

    /** The ratio of the extreme singular values. */
    static double spectral(Matrix a) {
        Checks.finite("cond", "A", a);
        if (a instanceof DiagonalMatrix || a instanceof PermutationMatrix) {
            Elements entries = MatrixNorms.stored(a);
            return ratio(VectorNorms.largest(entries), VectorNorms.of(entries, Double.NEGATIVE_INFINITY));
        }
        if (!MatrixNorms.isLargeSparse(a)) {
            Elements values = MatrixNorms.singularValues(a);
            return checked(a, values.re(0), values.re(values.count() - 1));
        }
        Matrix least = Singular.svds(
                        a, 1, Target.smallestMagnitude(), EigsOptions.defaults().maxit(1000))
                .values();
        return least.isEmpty() ? Double.NaN : checked(a, Norms.norm(a), least.get(0, 0));
    }

    /**
     * A computed singular value errs by eps times the largest. Where that leaves nothing of the least, A may be merely in mixed
     * units, and then its inverse still has an accurate norm.
     */
    private static double checked(Matrix a, double largest, double least) {
        double ratio = ratio(largest, least);
        boolean square = a.rows() == a.columns();
        if (ratio * a.elementType().eps() < DOUBTFUL || largest == 0 || (!square && MatrixNorms.isLargeSparse(a))) {
            return ratio;
        }
        Matrix wide = a.rows() > a.columns() ? a.adjoint() : a;
        try (Decomposition factors = Warnings.ignore(() -> Solve.decomposition(wide))) {
            if (factors.matrixType() == MatrixType.SINGULAR) {
                return ratio;
            }
            int n = wide.rows();
            double inverse = MatrixNorms.isLargeSparse(a)
                    ? Normest.of(inverse(factors), 1e-10, null).estimate()
                    : Norms.norm(
                            factors.solve(Matrices.eye(n, n, a.elementType()).full()));
            double found = Estimators.rounded(largest * inverse, a.elementType());
            // A small value comes from the pseudo-inverse of a matrix that lacks rank.
            return found * a.elementType().eps() >= DOUBTFUL / 2 ? found : ratio;
        }
    }

    private static LinearOperator inverse(Decomposition factors) {
        int n = factors.rows();
        return LinearOperator.inPlace(n, n, factors.elementType(), factors::solveInto, factors::solveAdjointInto);
    }

    private static double ratio(double largest, double least) {
        return least == 0 ? Double.POSITIVE_INFINITY : largest / least;
    }

    static double of(Matrix a, double p) {
        return product(a, matrix -> Norms.norm(matrix, p), factors -> normOfInverse(factors, a.nnz(), p));
    }

    static double frobenius(Matrix a) {
        return product(a, Norms::normFro, factors -> Norms.norm(columnNorms(factors::solve, a.rows(), 2)));
    }

    private static double product(Matrix a, ToDoubleFunction<Matrix> norm, ToDoubleFunction<Decomposition> ofInverse) {
        Checks.square("cond", "A", a);
        double size = norm.applyAsDouble(a);
        if (MatrixNorms.isLargeSparse(a) && Double.isFinite(size)) {
            try (Decomposition factors = Solve.decomposition(a)) {
                if (factors.matrixType() == MatrixType.SINGULAR) {
                    return Double.POSITIVE_INFINITY;
                }
                if (factors.method() != SolveMethod.DIVISION) {
                    return size * ofInverse.applyAsDouble(factors);
                }
            }
        }
        if (!Double.isFinite(size)) {
            return size;
        }
        double product = size * norm.applyAsDouble(Solve.inv(a));
        return size == 0 || Double.isNaN(product) ? Double.POSITIVE_INFINITY : product;
    }

    private static double normOfInverse(Decomposition factors, long entries, double p) {
        int n = factors.rows();
        if (p == 1 || p == Double.POSITIVE_INFINITY) {
            return Norms.norm(
                    columnNorms(p == 1 ? factors::solve : factors::solveAdjoint, n, 1), Double.POSITIVE_INFINITY);
        }
        return PowerMethod.norm(inverse(factors), p, FILL * entries, 0, 0);
    }

    /** The p-norm of each column of solve(I), without keeping the columns. */
    private static Matrix columnNorms(UnaryOperator<Matrix> solve, int n, double p) {
        Elements norms = Elements.allocate(ElementType.DOUBLE, n, Allocator.MANAGED);
        int width = Math.clamp(PANEL_ENTRIES / n, 1, 64);
        for (int left = 0; left < n; left += width) {
            DenseArray units = DenseArray.zeros(ElementType.DOUBLE, n, Math.min(width, n - left), Allocator.MANAGED);
            for (int j = 0; j < units.columns(); j++) {
                units.set(left + j, j, 1, 0);
            }
            norms.slice(left, units.columns())
                    .copyFrom(MatrixNorms.ofEach(Dimension.COLUMNS, solve.apply(Storage.matrix(units)), p));
        }
        return Storage.column(norms);
    }
}
