package dev.backslash.solve;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.TestMatrices.inPrecision;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.parity.Differs;
import dev.backslash.testing.TestMatrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Least squares of least norm with units, weights and dependent columns, against arithmetic in 400 digits. */
class TransformedLeastSquaresTest {
    private static final int SEEDS = Integer.getInteger("backslash.test.seeds", 2);

    /** Small integers, so that products are exact; about a third are zero. */
    private static Matrix integers(ElementType type, int rows, int columns, int seed) {
        Matrix a = randomDense(type, rows, columns, seed).toDouble().times(1.2);
        return inPrecision(
                type, Matrices.complex(a.real().map(Math::rint), a.imag().map(Math::rint)));
    }

    private static List<Matrix> shapes(ElementType type, int seed) {
        Matrix tall = integers(type, 11, 4, seed);
        Matrix repeated = Matrices.horzcat(tall, tall.column(1), tall.column(0).plus(tall.column(2)));
        Matrix square = integers(type, 6, 4, seed).times(integers(type, 4, 6, seed + 100));
        Matrix apart = Matrices.kron(
                Matrices.eye(2).full(),
                repeated.subMatrix(0, 4, 3, 6).withColumns(new int[] {0}, tall.subMatrix(0, 4, 1, 2)));
        return List.of(
                tall,
                tall.adjoint(),
                repeated,
                repeated.adjoint(),
                square,
                randomCycle(8, seed).times(apart));
    }

    private static double bound(Matrix a) {
        return 1e4 * a.elementType().eps();
    }

    @ParameterizedTest
    @EnumSource
    void smallProblemsInAnyUnits(ElementType type) {
        for (int seed = 0; seed < SEEDS; seed++) {
            for (Matrix a : shapes(type, seed)) {
                for (Units units : Units.all(a, seed)) {
                    Matrix scaled = units.scale(a);
                    Matrix b = units.side(randomDense(type, a.rows(), 1, seed));
                    Matrix x = units.restore(Exact.minimumNorm(scaled, b));
                    for (Matrix system : type.isSingle() ? List.of(scaled) : List.of(scaled, scaled.sparse())) {
                        assertAll(
                                a.rows() + "x" + a.columns() + ", " + units + ", seed " + seed + ", sparse "
                                        + system.isSparse(),
                                () -> {
                                    Matrix found = a.isSquare()
                                            ? Warnings.ignore(() -> Solve.mldivide(system, b))
                                            : assertSilent(() -> Solve.mldivide(system, b));
                                    assertClose(x, units.restore(found), bound(a));
                                    try (Decomposition f =
                                            Warnings.ignore(() -> Solve.decomposition(system.adjoint()))) {
                                        assertEquals(a.isSquare(), f.isSingular());
                                        assertClose(x, units.restore(f.solveAdjoint(b)), bound(a));
                                    }
                                });
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void penaltyRowsActAsConstraints(ElementType type) {
        Matrix data = integers(type, 12, 5, 1);
        Matrix pin = TestMatrices.matrix("0 0 1 0 0");
        Matrix sums = TestMatrices.matrix("1 1 0 0 0; 0 1 -1 0 0; 1 2 -1 0 0");
        for (Matrix constraints : List.of(pin, sums)) {
            for (double penalty : new double[] {0x1p30, 0x1p66, 0x1p100, 0x1p200}) {
                for (double held : new double[] {0, 3}) {
                    Matrix a = Matrices.vertcat(data, constraints.times(penalty));
                    Matrix b = Matrices.vertcat(
                            randomDense(type, 12, 1, 2),
                            constraints.sum(Dimension.ROWS).times(held * penalty));
                    Matrix x = Exact.minimumNorm(a, b);
                    assertAll(
                            constraints.rows() + " rows, " + penalty + ", " + held,
                            () -> assertClose(x, assertSilent(() -> Solve.mldivide(a, b)), bound(a)),
                            () -> assertClose(x, assertSilent(() -> Solve.mldivide(a.sparse(), b)), bound(a)));
                }
            }
        }
    }

    private static Matrix column(int rows, IntToDoubleFunction entry) {
        return Matrices.vector(IntStream.range(0, rows).mapToDouble(entry).toArray());
    }

    /** With group means p(g), the least norm puts sum(p) / (groups + 1) in the intercept. */
    @ParameterizedTest
    @CsvSource({"7, 2", "1000, 3", "200001, 2", "6000, 300"})
    @Differs("least-squares-rank")
    void anInterceptAFullSetOfDummiesAndATimestamp(int rows, int groups) {
        Matrix dummies = Matrices.sparse(
                IntStream.range(0, rows).toArray(),
                IntStream.range(0, rows).map(i -> i % groups).toArray(),
                Matrices.ones(rows, 1),
                rows,
                groups);
        Matrix means = column(groups, g -> g % 5 + 1);
        double intercept = means.sum().get(0) / (groups + 1);
        Matrix x = Matrices.vertcat(Matrices.scalar(intercept), means.minus(intercept));
        Matrix design = Matrices.horzcat(Matrices.ones(rows, 1), dummies);
        Matrix timed = Matrices.horzcat(design, column(rows, i -> 1.7e9 + 86400.0 * i));
        Matrix withSlope = Matrices.vertcat(x, Matrices.scalar(0x1p-30));
        for (UnaryOperator<Matrix> kind : List.<UnaryOperator<Matrix>>of(Matrix::sparse, Matrix::full)) {
            assertClose(x, assertSilent(() -> Solve.mldivide(kind.apply(design), design.times(x))), 1e-10);
            assertClose(withSlope, assertSilent(() -> Solve.mldivide(kind.apply(timed), timed.times(withSlope))), 1e-9);
        }
        assertClose(x, Solve.mldivide(design.full().toSingle(), design.times(x)), 2e-3);
    }

    @Test
    void aTallSingleMatrixKeepsItsSmallSingularValues() {
        Matrix t = Matrices.linspace(100, 101, 100_000).transpose();
        Matrix a = Matrices.horzcat(Matrices.ones(100_000, 1), t).toSingle();
        Matrix x = Matrices.vector(-100, 1);
        assertClose(x, Solve.mldivide(a, a.toDouble().times(x)), 1e-3);
    }

    @ParameterizedTest
    @EnumSource
    void aColumnThatIsTheRoundedSumOfTwoOthers(ElementType type) {
        for (int rows : new int[] {5, 6, 30, 2000}) {
            for (int seed = 0; seed < 5; seed++) {
                Matrix free = randomDense(type, rows, 4, seed);
                Matrix a = Matrices.horzcat(free, free.column(0).plus(free.column(1)));
                Matrix b = randomDense(type, rows, 1, seed + 50);
                Matrix y = Matrices.vertcat(Systems.bySvd(free, b, 0), Matrices.scalar(0));
                Matrix v = Matrices.vector(1, 1, 0, 0, -1);
                Matrix x = y.minus(v.times(v.adjoint().times(y)).divide(3));
                for (Matrix system : type.isSingle() ? List.of(a) : List.of(a, a.sparse())) {
                    List<Warning> seen = new ArrayList<>();
                    assertClose(x, Warnings.collect(seen::add, () -> Solve.mldivide(system, b)), bound(a));
                    assertEquals(a.isSquare(), !seen.isEmpty());
                }
            }
        }
    }

    private static Matrix gradient(int side) {
        Matrix difference = Gallery.tridiag(side, 0, -1, 1).subMatrix(0, side - 1, 0, side);
        return Matrices.vertcat(
                Matrices.kron(Matrices.speye(side), difference), Matrices.kron(difference, Matrices.speye(side)));
    }

    /** Too large for the dense method. With S L S, the solution is S \ y less its part along the null vector S \ 1. */
    @Test
    void aLargeLaplacianWithoutBoundaryInOtherUnits() {
        Matrix g = gradient(40);
        Matrix laplacian = g.transpose().times(g);
        Matrix y = randomDense(ElementType.DOUBLE, 1600, 1, 1);
        for (int seed = 0; seed < SEEDS; seed++) {
            for (Units units : Units.all(laplacian, seed)) {
                Matrix v = units.columns().elementPower(-1);
                Matrix some = y.elementTimes(v);
                Matrix x = some.minus(v.times(
                        v.transpose().times(some).divide(v.transpose().times(v).get(0))));
                // What is added lies outside the range.
                Matrix u = units.rows().elementPower(-1);
                Matrix b = units.side(laplacian.times(y))
                        .plus(u.times(Math.pow(
                                Arrays.stream(units.rows().toArray()).min().orElseThrow(), 2)));
                assertAll(units + ", seed " + seed, () -> {
                    try (Decomposition f = Warnings.ignore(() -> Solve.decomposition(units.scale(laplacian)))) {
                        assertTrue(f.isSingular());
                        assertClose(units.restore(x), units.restore(f.solve(b)), 1e-9);
                    }
                });
            }
        }
    }

    @Test
    void aLargeConsistentSystemInOtherUnitsIsSolved() {
        Matrix a = Matrices.vertcat(gradient(36), Matrices.speye(1296));
        Matrix x = randomDense(ElementType.DOUBLE, 1296, 1, 2);
        for (int seed = 0; seed < SEEDS; seed++) {
            for (Units units : Units.all(a, seed)) {
                assertAll(
                        units + ", seed " + seed,
                        () -> assertClose(
                                x,
                                units.restore(
                                        Warnings.ignore(() -> Solve.mldivide(units.scale(a), units.side(a.times(x))))),
                                1e-9));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e8, 1e20, 1e30, 1e100})
    void aLargeFitWithPenaltyRowsMeetsThem(double penalty) {
        Matrix g = gradient(36);
        Matrix b = randomDense(ElementType.DOUBLE, g.rows(), 1, 3);
        int[] held = IntStream.range(0, 1296).filter(k -> k % 100 == 7).toArray();
        int[] free = IntStream.range(0, 1296).filter(k -> k % 100 != 7).toArray();
        Matrix values = randomDense(ElementType.DOUBLE, held.length, 1, 4);
        Matrix a = Matrices.vertcat(g, Matrices.speye(1296).selectRows(held).times(penalty));
        Matrix x = assertSilent(() -> Solve.mldivide(a, Matrices.vertcat(b, values.times(penalty))));
        assertClose(values, x.selectRows(held), 1e-12);
        assertClose(
                Solve.mldivide(
                        g.selectColumns(free), b.minus(g.selectColumns(held).times(values))),
                x.selectRows(free),
                1e-10);
    }

    @Test
    void weightsThatSparseQrCannotHonourAreWarnedOf() {
        Matrix a = gradient(36);
        Units weights = Units.all(a, 1).getFirst();
        try (Decomposition f =
                assertWarns(List.of("backslash:inaccurate-solution"), () -> Solve.decomposition(weights.scale(a)))) {
            assertFalse(f.isSingular());
        }
    }
}
