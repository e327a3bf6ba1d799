package dev.backslash.fit;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.assertSolves;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDefinite;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomOfRank;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.internal.array.Orders;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.solve.Solve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LscovTest {
    /** The textbook formulas, in double precision, for well-conditioned data of full rank. */
    private static void assertFormulas(Matrix givenA, Matrix givenB, Matrix v, LscovResult fit, ElementType type) {
        Matrix a = givenA.toDouble().full();
        Matrix b = givenB.toDouble().full();
        Matrix weighted = Solve.mldivide(v.toDouble(), a).full();
        Matrix inverse = Solve.mldivide(
                a.adjoint().times(weighted), Matrices.eye(a.columns()).full());
        Matrix x = inverse.times(weighted.adjoint().times(b));
        Matrix r = b.minus(a.times(x));
        Matrix mse = r.conj()
                .elementTimes(Solve.mldivide(v.toDouble(), r))
                .real()
                .sum(Dimension.COLUMNS)
                .divide(a.rows() - a.columns());
        double tolerance = 2000 * type.eps();
        assertClose(x, fit.x(), tolerance);
        assertClose(mse, fit.mse(), tolerance);
        assertClose(inverse.diag().real().times(mse), fit.stdx().elementTimes(fit.stdx()), tolerance);
        assertClose(inverse.times(mse.get(0, b.columns() - 1)), fit.covariance(b.columns() - 1), tolerance);
        assertIdentical(fit.covariance(0), fit.covariance(0).adjoint());
        assertEquals(type, fit.x().elementType());
        assertEquals(type.real(), fit.stdx().elementType());
        assertEquals(a.columns(), fit.rank());
    }

    private static Matrix tallSparse(ElementType type, int m, int n, long seed) {
        return randomSparse(type, m, n, 3, seed).plus(Matrices.speye(m, n).times(5));
    }

    private static Matrix sparseDefinite(ElementType type, int m, long seed) {
        Matrix off = grid(1, m, 0, 0.7).triu(1).times(type.isComplex() ? Complex.of(0.6, 0.8) : Complex.ONE);
        Matrix p = randomCycle(m, seed);
        return p.times(off.plus(off.adjoint()).plus(Matrices.speye(m).times(2)))
                .times(p.transpose())
                .times(37);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void denseFitsFollowTheFormulas(ElementType type) {
        Matrix a = randomDense(type, 60, 7, 1);
        Matrix b = randomDense(type, 60, 3, 2);
        Matrix w = randomDense(type.real(), 60, 1, 3).abs().plus(0.5);
        Matrix d = w.elementTimes(w).diag();
        Matrix v = d.times(randomDefinite(type, 60, 4)).times(d);
        assertFormulas(a, b, Matrices.eye(60), LeastSquares.lscov(a, b), type);
        assertFormulas(
                a, b, Matrices.ones(60, 1).elementDivide(w).diag(), LeastSquares.lscov(a, b, w.transpose()), type);
        assertFormulas(a, b, d, LeastSquares.lscov(a, b, d), type);
        assertFormulas(a, b, v, LeastSquares.lscov(a, b, v), type);
        for (LscovAlgorithm algorithm : LscovAlgorithm.values()) {
            assertFormulas(a, b, v, LeastSquares.lscov(a, b, v, algorithm), type);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void sparseFitsFollowTheFormulas(ElementType type) {
        for (int m : new int[] {40, 700}) {
            Matrix a = tallSparse(type, m, m / 5, 1);
            Matrix b = randomDense(type, m, 2, 2);
            Matrix w = randomDense(ElementType.DOUBLE, m, 1, 3).abs().plus(0.5);
            Matrix v = sparseDefinite(type, m, 4);
            assertFormulas(a, b, Matrices.eye(m), LeastSquares.lscov(a, b.sparse()), type);
            assertFormulas(a, b, Matrices.ones(m, 1).elementDivide(w).diag(), LeastSquares.lscov(a, b, w), type);
            assertFormulas(a, b, v, LeastSquares.lscov(a, b, v), type);
            assertFormulas(a, b, v, LeastSquares.lscov(a.full(), b, v), type);
            assertFormulas(a, b, v, LeastSquares.lscov(a, b, v.full()), type);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void selectedInversionGivesTheStandardErrorsOfALargeFit(ElementType type) {
        Matrix grid = grid(2, 34, -1.3, -0.7);
        Matrix coupling = randomSparse(type, 30, grid.columns(), 1, 5).tril(40);
        Matrix a = Matrices.vertcat(
                grid.plus(grid.triu(1).times(type.isComplex() ? Complex.I : Complex.ZERO)),
                Matrices.speye(grid.rows()),
                coupling);
        LscovResult fit = LeastSquares.lscov(a, randomDense(type, a.rows(), 1, 6));
        assertClose(fit.covariance().diag().real(), fit.stdx().elementTimes(fit.stdx()), 1e-12);
    }

    @Test
    void aHugeSparseProblemStaysSparse() {
        int n = 60_000;
        Matrix a = Matrices.vertcat(poissonGrid(1, n), Matrices.speye(n));
        Matrix b = randomDense(ElementType.DOUBLE, 2 * n, 1, 1);
        LscovResult plain = LeastSquares.lscov(a, b);
        assertAtMost(1e-14 * oneNorm(b), oneNorm(a.transpose().times(b.minus(a.times(plain.x())))), "A' r");
        assertTrue(Arrays.stream(plain.stdx().toArray()).allMatch(error -> error > 0.1 && error < 1));
        Matrix v = poissonGrid(1, 2 * n).plus(Matrices.speye(2 * n));
        Matrix r = b.minus(a.times(LeastSquares.lscov(a, b, v).x()));
        assertAtMost(1e-14 * oneNorm(b), oneNorm(a.transpose().times(Solve.mldivide(v, r))), "A' inv(V) r");
    }

    private static void assertBasic(Matrix a, Matrix b, Matrix v, int rank, LscovResult fit, ElementType type) {
        assertEquals(rank, fit.rank());
        int[] used = IntStream.range(0, a.columns())
                .filter(j -> fit.x().getComplex(j, 0).abs() > 0)
                .toArray();
        assertEquals(rank, used.length);
        assertEquals(rank, fit.stdx().nnz());
        LscovResult reduced = LeastSquares.lscov(a.subMatrix(Orders.range(0, a.rows()), used), b, v);
        assertClose(reduced.x(), fit.x().subMatrix(used, new int[] {0}), 1e4 * type.eps());
        assertClose(reduced.covariance(), fit.covariance().subMatrix(used, used), 1e4 * type.eps());
        assertEquals(
                fit.covariance().subMatrix(used, used).nnz(), fit.covariance().nnz());
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void dependentColumnsGiveABasicSolution(ElementType type) {
        for (int seed = 0; seed < 20; seed += 2) {
            Matrix a = randomOfRank(type, 20, seed == 0 ? 30 : 8, 5, seed);
            Matrix b = randomDense(type, 20, 1, 100 + seed);
            Matrix v = randomDefinite(type, 20, seed);
            assertBasic(a, b, Matrices.eye(20), 5, LeastSquares.lscov(a, b), type);
            assertBasic(a, b, v, 5, LeastSquares.lscov(a, b, v), type);
            assertBasic(a, b, v, 5, LeastSquares.lscov(a, b, v, LscovAlgorithm.ORTH), type);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void dependentSparseColumnsGiveABasicSolution(ElementType type) {
        Matrix some = tallSparse(type, 600, 100, 1);
        Matrix a =
                Matrices.horzcat(Matrices.zeros(600, 2).sparse(), some.times(randomSparse(type, 100, 20, 2, 2)), some);
        Matrix b = randomDense(type, 600, 1, 3);
        Matrix v = sparseDefinite(type, 600, 4);
        assertBasic(a, b, Matrices.eye(600), 100, LeastSquares.lscov(a, b), type);
        assertBasic(a, b, v, 100, LeastSquares.lscov(a, b, v), type);
        LscovResult wide = LeastSquares.lscov(a.adjoint(), a.adjoint().times(b));
        assertClose(a.adjoint().times(b), a.adjoint().times(wide.x()), 1e-10);
        assertEquals(0, LeastSquares.lscov(Matrices.zeros(600, 200).sparse(), b).rank());
        assertEquals(
                0, LeastSquares.lscov(Matrices.zeros(600, 200).sparse(), b, v).rank());
    }

    /** Rao: V + A A' in place of a singular V gives the same estimate, whose covariance is then larger by I. */
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void aSemidefiniteCovarianceGivesTheBestLinearEstimate(ElementType type) {
        for (int seed = 0; seed < 40; seed += 4) {
            Matrix a = randomDense(type, 12, 4, seed);
            Matrix t = randomDense(type, 12, 10, seed + 1);
            Matrix b = randomDense(type, 12, 1, seed + 2);
            Matrix product = t.times(t.adjoint());
            Matrix v = product.plus(product.adjoint());
            LscovResult fit = LeastSquares.lscov(a, b, v);
            Matrix wide = a.toDouble();
            LscovResult rao =
                    LeastSquares.lscov(wide, b.toDouble(), v.toDouble().plus(wide.times(wide.adjoint())));
            assertClose(rao.x(), fit.x(), 1e4 * type.eps());
            assertClose(rao.mse(), fit.mse(), 1e4 * type.eps());
            assertClose(
                    rao.covariance(),
                    fit.covariance().toDouble().plus(Matrices.eye(4).times(rao.mse())),
                    1e4 * type.eps());
        }
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void aCovarianceOfLowRankNeedsConsistentData(ElementType type) {
        Matrix a = randomDense(type, 12, 3, 1);
        Matrix t = randomDense(type, 12, 4, 2);
        Matrix x = randomDense(type, 3, 1, 3);
        Matrix e = randomDense(type, 4, 1, 4);
        Matrix v = t.times(t.adjoint());
        LscovResult fit = LeastSquares.lscov(a, a.times(x).plus(t.times(e)), v);
        assertClose(x, fit.x(), 1e3 * type.eps());
        assertClose(e.adjoint().times(e).real().divide(4), fit.mse(), 1e3 * type.eps());
        assertEquals(0, fit.stdx().nnz());
        assertClose(x, LeastSquares.lscov(a, a.times(x), Matrices.zeros(12, 12)).x(), 1e3 * type.eps());
        assertRefused(
                NumericalException.class, "column space", () -> LeastSquares.lscov(a, randomDense(type, 12, 1, 5), v));
        assertRefused(
                NumericalException.class,
                "CHOL",
                () -> LeastSquares.lscov(a, a.times(x), Matrices.ones(12, 12), LscovAlgorithm.CHOL));
    }

    @Test
    void anObservationWithoutVarianceIsMetExactly() {
        Matrix a = matrix("1 1; 1 2; 1 3; 1 5");
        Matrix b = matrix("1; 2; 2; 7");
        LscovResult fit = LeastSquares.lscov(a, b, Matrices.vector(1, 0, 3, 4).diag());
        assertEquals(2, a.times(fit.x()).get(1, 0), 1e-14);
        LscovResult limit =
                LeastSquares.lscov(a, b, Matrices.vector(1, 1e-12, 3, 4).diag());
        assertClose(limit.x(), fit.x(), 1e-9);
        assertClose(limit.stdx(), fit.stdx(), 1e-9);
    }

    @Test
    void theUnitsOfTheDataDoNotMatter() {
        Matrix a = randomDense(ElementType.DOUBLE, 20, 3, 1);
        Matrix b = randomDense(ElementType.DOUBLE, 20, 1, 2);
        LscovResult plain = LeastSquares.lscov(a, b);
        Matrix units = Matrices.vector(1e-150, 1, 1e150).diag();
        LscovResult mixed = LeastSquares.lscov(a.times(units), b);
        assertClose(plain.x(), units.times(mixed.x()));
        assertClose(plain.stdx(), units.times(mixed.stdx()));
        for (double scale : new double[] {1e-305, 3e307}) {
            LscovResult extreme = LeastSquares.lscov(a.times(scale), b.times(scale));
            assertClose(plain.x(), extreme.x());
            assertClose(plain.covariance(), extreme.covariance());
        }
    }

    @Test
    void emptyAndExactlyDeterminedProblemsHaveAnswers() {
        for (int m : new int[] {0, 1, 3}) {
            for (int n : new int[] {0, 1, 3}) {
                for (int k : new int[] {0, 1, 2}) {
                    Matrix a = randomDense(ElementType.DOUBLE, m, n, 1);
                    Matrix b = Matrices.ones(m, k);
                    Matrix v = randomDefinite(ElementType.DOUBLE, m, 2);
                    for (LscovResult fit : List.of(
                            LeastSquares.lscov(a, b),
                            LeastSquares.lscov(a.sparse(), b, Matrices.ones(m, 1)),
                            LeastSquares.lscov(a, b, v),
                            LeastSquares.lscov(a, b, v.sparse()),
                            LeastSquares.lscov(a, b, v, LscovAlgorithm.ORTH))) {
                        assertShape(n, k, fit.x());
                        assertShape(n, k, fit.stdx());
                        assertShape(1, k, fit.mse());
                        assertEquals(Math.min(m, n), fit.rank());
                        if (m <= n && k > 0) {
                            assertSolves(a, fit.x(), b);
                            assertShape(n, n, fit.covariance(0));
                            assertEquals(m == n ? Double.NaN : 0, fit.mse().get(0, 0));
                        }
                    }
                }
            }
        }
    }

    @Test
    void nanInOneSideLeavesTheOthers() {
        LscovResult fit = LeastSquares.lscov(matrix("1; 1"), matrix("1 NaN Inf; 3 1 1"));
        assertEquals(2, fit.x().get(0, 0));
        assertFalse(
                Double.isFinite(fit.x().get(0, 1)) || Double.isFinite(fit.x().get(0, 2)));
    }

    @Test
    void misuseIsRefused() {
        Matrix a = matrix("1 1; 1 2; 1 3");
        Matrix b = matrix("1; 2; 2");
        Class<InvalidArgumentException> invalid = InvalidArgumentException.class;
        assertRefused(invalid, "nonconformant", () -> LeastSquares.lscov(a, matrix("1; 2")));
        assertRefused(invalid, "A must not contain", () -> LeastSquares.lscov(a.times(Double.NaN), b));
        assertRefused(invalid, "V must not contain", () -> LeastSquares.lscov(a, b, matrix("1 Inf 1")));
        assertRefused(invalid, "3 weights", () -> LeastSquares.lscov(a, b, matrix("1 1")));
        assertRefused(invalid, "not negative", () -> LeastSquares.lscov(a, b, matrix("1 -1 1")));
        assertRefused(invalid, "Hermitian", () -> LeastSquares.lscov(a, b, matrix("2 1 0; 0 2 0; 0 0 2")));
        assertRefused(invalid, "weights", () -> LeastSquares.lscov(a, b, b, LscovAlgorithm.CHOL));
        assertRefused(invalid, "sparse", () -> LeastSquares.lscov(a.sparse(), b, Matrices.eye(3), LscovAlgorithm.ORTH));
        assertRefused(invalid, "one column", () -> LeastSquares.lscov(a, a).covariance());
        Matrix indefinite = matrix("1 2 0; 2 1 0; 0 0 1");
        assertRefused(NumericalException.class, "semidefinite", () -> LeastSquares.lscov(a, b, indefinite));
        assertRefused(
                NumericalException.class,
                "semidefinite",
                () -> LeastSquares.lscov(a, b, matrix("0 1 0; 1 0 0; 0 0 1")));
        assertRefused(
                NumericalException.class, "positive definite", () -> LeastSquares.lscov(a, b, indefinite.sparse()));
    }

    @Test
    void theAugmentedSystemHoldsTheSolutionAndItsResidual() {
        Matrix a = tallSparse(ElementType.COMPLEX_DOUBLE, 30, 12, 1);
        Matrix b = randomDense(ElementType.COMPLEX_DOUBLE, 30, 1, 2);
        Matrix x = LeastSquares.lscov(a, b).x();
        Matrix both = Matrices.vertcat(b.minus(a.times(x)).divide(0.25), x);
        assertSolves(LeastSquares.spaugment(a, 0.25), both, Matrices.vertcat(b, Matrices.zeros(12, 1)));
    }
}
