package dev.backslash.norm;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.factor.Orderings;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.internal.SquareFactors;

/** norm(A, 1) times an estimate of norm(inv(A), 1), for which each product with inv(A) is a solve. */
final class Condest {
    private Condest() {}

    static CondestResult of(Matrix given, CondestOptions options) {
        Checks.square("condest", "A", given);
        ElementType type = given.elementType();
        int n = given.rows();
        if (n == 0) {
            return new CondestResult(0, Matrices.zeros(0, 1, type.real()));
        }
        if (!Checks.isFinite(given)) {
            return undefined(n, type);
        }
        Matrix a = nearUnitNorm(given instanceof DenseMatrix ? given : given.sparse());
        if (a.isSparse() && Orderings.sprank(a) < n) {
            return singular();
        }
        // A \ b answers a singular matrix by least squares, which says nothing about the inverse.
        Decomposition factors = SquareFactors.of(a);
        if (factors == null) {
            return singular();
        }
        try (factors) {
            BlockMap inverse = new BlockMap(n, a.elementType(), factors::solve, factors::solveAdjoint);
            return product(Norms.norm(a, 1), inverse, options, type);
        }
    }

    static CondestResult of(Matrix a, LinearOperator inverse, CondestOptions options) {
        Checks.square("condest", "A", a);
        BlockMap solves = checked(inverse, a.rows());
        return Checks.isFinite(a)
                ? product(Norms.norm(a, 1), solves, options, a.elementType().promote(inverse.elementType()))
                : undefined(a.rows(), a.elementType());
    }

    static CondestResult of(LinearOperator a, LinearOperator inverse, CondestOptions options) {
        BlockMap products = BlockMap.of("condest", "A", a);
        BlockMap solves = checked(inverse, a.rows());
        double norm = Normest1.of(products, options.estimator).estimate();
        return Double.isFinite(norm)
                ? product(norm, solves, options, a.elementType().promote(inverse.elementType()))
                : undefined(a.rows(), a.elementType());
    }

    /** With w = inv(A) x for norm(x, 1) = 1, A shrinks w by the factor norm(w, 1). */
    private static CondestResult product(double norm, BlockMap inverse, CondestOptions options, ElementType type) {
        Normest1Result found = Normest1.of(inverse, options.estimator);
        if (!Double.isFinite(found.estimate())) {
            return singular();
        }
        Matrix v = found.w().divide(found.estimate());
        return new CondestResult(Estimators.rounded(norm * found.estimate(), type), type.isSingle() ? v.toSingle() : v);
    }

    private static BlockMap checked(LinearOperator inverse, int n) {
        BlockMap solves = BlockMap.of("condest", "inv(A)", inverse);
        if (solves.order() != n) {
            throw new InvalidArgumentException(
                    "Octave:nonconformant-args",
                    "condest: A has order " + n + ", but the operator inv(A) has order " + solves.order());
        }
        return solves;
    }

    /** Scaled by a power of two, which changes no condition number, so that neither of the two norms overflows. */
    private static Matrix nearUnitNorm(Matrix a) {
        int limit = a.elementType().isSingle() ? Float.MAX_EXPONENT - 1 : Double.MAX_EXPONENT - 1;
        return a.times(Math.scalb(1.0, -Math.clamp(Math.getExponent(Norms.norm(a, 1)), -limit, limit)));
    }

    private static CondestResult singular() {
        return new CondestResult(Double.POSITIVE_INFINITY, Matrices.zeros(0, 0));
    }

    private static CondestResult undefined(int n, ElementType type) {
        return new CondestResult(Double.NaN, Matrices.ones(n, 1, type.real()).times(Double.NaN));
    }
}
