package dev.backslash.norm;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDefinite;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.Warnings;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.random.Rng;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EstimatorsTest {
    private static void assertEstimates(double exact, double estimate, double slack) {
        assertAtMost(exact * (1 + slack), estimate, "the estimate");
        assertAtMost(3 * estimate, exact, "the true value");
    }

    private static void assertWitnessed(Matrix a, Normest1Result result) {
        assertEstimates(oneNorm(a), result.estimate(), tolerance(a));
        assertClose(a.times(result.v()).full(), result.w(), tolerance(a));
        assertEquals(1, oneNorm(result.v()), tolerance(a));
        assertEquals(result.estimate(), oneNorm(result.w()), tolerance(a) * result.estimate());
        assertTrue(result.iterations() <= 5 && result.products() <= 9);
    }

    private static double exactCondition(Matrix a) {
        return oneNorm(a)
                * oneNorm(Solve.mldivide(
                        a.toDouble().full(), Matrices.eye(a.rows()).full()));
    }

    private static void assertConditioned(Matrix a, CondestResult result) {
        double exact = exactCondition(a);
        double slack = exact * tolerance(a);
        assertEstimates(exact, result.estimate(), slack);
        assertEquals(1, oneNorm(result.v()), tolerance(a));
        assertEquals(1, oneNorm(a.toDouble().times(result.v().toDouble())) * result.estimate() / oneNorm(a), slack);
    }

    private static LinearOperator inverseOf(Decomposition f) {
        return LinearOperator.of(f.rows(), f.columns(), f.elementType(), f::solve, f::solveAdjoint);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void normestApproachesTheNormFromBelow(ElementType type) {
        for (int seed = 0; seed < 10; seed++) {
            Matrix a = randomDense(type, 1 + 7 * seed % 30, 1 + 5 * seed % 20, seed);
            double norm = Norms.norm(a);
            assertEquals(norm, Norms.normest(a).estimate(), 1e-3 * norm);
            assertEquals(norm, Norms.normest(a, 0).estimate(), 1e3 * type.eps() * norm);
            assertAtMost(norm * (1 + tolerance(a)), Norms.normest(a, 0.1).estimate(), "the estimate");
        }
    }

    @Test
    void normestCopesWithExtremes() {
        Matrix a = matrix("1 -1; -1 1");
        for (double scale : new double[] {1e-300, 1, 1e300}) {
            assertEquals(2, Norms.normest(a.times(scale).sparse()).estimate() / scale, 1e-14);
        }
        assertEquals(0, Norms.normest(Matrices.zeros(3, 2)).estimate());
        assertEquals(0, Norms.normest(Matrices.zeros(0, 2)).estimate());
        assertEquals(Double.NaN, Norms.normest(matrix("1 NaN; 1 1")).estimate());
        assertEquals(
                Double.POSITIVE_INFINITY, Norms.normest(matrix("1 Inf; -Inf 1")).estimate());
        assertRefused(InvalidArgumentException.class, "tol", () -> Norms.normest(a, -1));
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void normest1IsAttainedByItsVectors(ElementType type) {
        for (int n : new int[] {1, 2, 4, 5, 6, 7, 20, 60}) {
            for (int t = 1; t <= 8; t++) {
                Matrix a = randomDense(type, n, n, 10L * n + t);
                Normest1Options options = Normest1Options.defaults().t(t);
                assertWitnessed(a, Norms.normest1(a, options));
                assertWitnessed(a, Norms.normest1(LinearOperator.of(a), options));
                assertWitnessed(a, Norms.normest1(a, options.x0(randomDense(type, n, t, n))));
                assertEquals(oneNorm(a.abs()), Norms.normest1(a.abs(), options).estimate(), tolerance(a) * oneNorm(a));
            }
        }
    }

    @Test
    @Timeout(60)
    void tinyOrdersNeverLoop() {
        for (int seed = 0; seed < 50; seed++) {
            Rng rng = new Rng(seed);
            Matrix three = matrix("1 -2 0; 3 1 1; 0 4 -1");
            assertEquals(
                    7,
                    Norms.normest1(three, Normest1Options.defaults().rng(rng)).estimate());
            assertEquals(
                    7,
                    Norms.normest1(
                                    LinearOperator.of(three),
                                    Normest1Options.defaults().rng(rng))
                            .estimate());
            assertEquals(
                    169,
                    Norms.condest(
                                    matrix("1 5 0; 0 1 0; 0 7 1"),
                                    CondestOptions.defaults().rng(rng))
                            .estimate());
            Matrix five = randomDense(ElementType.DOUBLE, 5, 5, seed);
            assertWitnessed(
                    five, Norms.normest1(five, Normest1Options.defaults().t(4).rng(rng)));
        }
    }

    @Test
    void estimatesRepeatUnlessAGeneratorIsGiven() {
        Matrix a = randomDense(ElementType.DOUBLE, 80, 80, 1);
        assertIdentical(Norms.normest1(a).v(), Norms.normest1(a).v());
        assertIdentical(Norms.condest(a).v(), Norms.condest(a).v());
        assertEquals(Norms.normest(a, 0.1).estimate(), Norms.normest(a, 0.1).estimate());
        assertEquals(
                Norms.normest(a, 0.1, new Rng(5)).estimate(),
                Norms.normest(a, 0.1, new Rng(5)).estimate());
        assertNotEquals(
                Norms.normest(a, 0.1, new Rng(5)).estimate(),
                Norms.normest(a, 0.1, new Rng(6)).estimate());
        Normest1Options shared = Normest1Options.defaults().rng(new Rng(7));
        assertTrue(IntStream.range(0, 20)
                        .mapToDouble(_ -> Norms.normest1(a, shared).estimate())
                        .distinct()
                        .count()
                > 1);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void condestBoundsTheConditionOfDenseMatrices(ElementType type) {
        for (int n : new int[] {1, 3, 6, 25}) {
            Matrix a = randomDense(type, n, n, n);
            Matrix definite = randomDefinite(type, n, n);
            for (Matrix each : List.of(a, definite, definite.triu(), a.column(0).diag(), randomCycle(n, n))) {
                assertConditioned(each, assertSilent(() -> Norms.condest(each)));
                assertEquals(
                        each.elementType().isSingle(),
                        Norms.condest(each).v().elementType().isSingle());
            }
            try (Decomposition f = Solve.decomposition(a)) {
                assertConditioned(a, Norms.condest(a, inverseOf(f)));
                assertConditioned(
                        a,
                        Norms.condest(
                                LinearOperator.of(a),
                                inverseOf(f),
                                CondestOptions.defaults().t(3)));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void condestServesEverySparseSolver(ElementType type) {
        Matrix general =
                randomSparse(type, 64, 64, 4, 1).plus(Matrices.speye(64).times(3));
        Matrix p = randomCycle(64, 2);
        for (Matrix a : List.of(
                general,
                general.triu(),
                p.times(general.tril()),
                general.triu(-1).tril(1),
                general.adjoint().times(general),
                p.times(general.triu().tril()),
                poissonGrid(2, 8),
                poissonGrid(1, 64),
                grid(2, 8, -1.3, -0.7))) {
            assertConditioned(a, assertSilent(() -> Norms.condest(a)));
            assertWitnessed(a, Norms.normest1(a));
        }
    }

    @Test
    void condestOfALargeMatrixMatchesTheClosedForm() {
        int n = 99_999;
        assertEquals(1, Norms.condest(poissonGrid(1, n)).estimate() / (Math.pow(n + 1, 2) / 2), 1e-6);
    }

    @Test
    void singularMatricesGiveInfinity() {
        Matrix blocks = Matrices.kron(Matrices.speye(6), matrix("1 2; 2 4"));
        Matrix p = randomCycle(12, 1);
        for (Matrix a : List.of(
                matrix("0"),
                Matrices.zeros(7, 7),
                matrix("1 2; 0 0"),
                matrix("1 0; 2 0"),
                matrix("1 2; 2 4"),
                blocks,
                p.times(blocks),
                p.times(blocks).times(p.transpose()),
                Matrices.vector(1, 0, 2).diag())) {
            for (Matrix each : List.of(a, a.full(), a.sparse(), a.full().toSingle(), a.times(Complex.I))) {
                CondestResult result = assertSilent(() -> Norms.condest(each));
                assertEquals(Double.POSITIVE_INFINITY, result.estimate(), each::toString);
                assertShape(0, 0, result.v());
            }
        }
    }

    @Test
    void conditionBeyondThePrecisionIsStillMeasured() {
        double[] scales = new double[36];
        Arrays.setAll(scales, k -> k == 17 ? 1e-40 : 1);
        Matrix d = Matrices.vector(scales).diag();
        for (Matrix a : List.of(
                d, d.times(poissonGrid(2, 6)).times(d), grid(2, 6, -1.3, -0.7).times(d))) {
            double exact = Warnings.ignore(() -> exactCondition(a));
            assertTrue(exact >= 1e39);
            assertEstimates(exact, assertSilent(() -> Norms.condest(a)).estimate(), 1e-10);
            assertEstimates(exact, assertSilent(() -> Norms.condest(a.full())).estimate(), 1e-10);
        }
        for (double scale : new double[] {0x1p-1070, 0x1p1021}) {
            assertEquals(
                    169,
                    Norms.condest(matrix("1 5 0; 0 1 0; 0 7 1").times(scale)).estimate());
        }
    }

    @Test
    void emptyAndNonFiniteInputEndsPromptly() {
        assertEquals(0, Norms.normest1(Matrices.zeros(0, 0)).estimate());
        assertEquals(0, Norms.condest(Matrices.zeros(0, 0)).estimate());
        for (double odd : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            for (int n : new int[] {2, 9}) {
                Matrix a = Matrices.ones(n, n)
                        .plus(SparseMatrix.builder(n, n).add(0, 1, odd).build());
                assertEquals(odd, Norms.normest1(a).estimate());
                assertFalse(Double.isFinite(Norms.normest1(LinearOperator.of(a)).estimate()));
                assertEquals(Double.NaN, Norms.condest(a).estimate());
            }
        }
    }

    @Test
    void misuseIsRefused() {
        Matrix a = Matrices.ones(6, 6);
        LinearOperator oneWay = LinearOperator.of(6, 6, ElementType.DOUBLE, x -> x);
        Class<InvalidArgumentException> invalid = InvalidArgumentException.class;
        assertRefused(invalid, "square", () -> Norms.normest1(Matrices.ones(2, 3)));
        assertRefused(invalid, "square", () -> Norms.normest1(LinearOperator.of(Matrices.ones(2, 3))));
        assertRefused(invalid, "needs an adjoint", () -> Norms.normest1(oneWay));
        assertRefused(invalid, "inv(A) needs an adjoint", () -> Norms.condest(a, oneWay));
        assertRefused(invalid, "order", () -> Norms.condest(a, LinearOperator.of(Matrices.eye(5))));
        assertRefused(
                invalid, "condest: t must", () -> CondestOptions.defaults().t(0));
        assertRefused(
                invalid,
                "X0 must be 6x2",
                () -> Norms.normest1(a, Normest1Options.defaults().x0(a)));
        assertRefused(
                invalid,
                "1-norm",
                () -> Norms.normest1(a, Normest1Options.defaults().x0(Matrices.zeros(6, 2))));
    }
}
