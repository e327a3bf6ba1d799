package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.backwardError;
import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import dev.backslash.testing.Untidy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** LU, and what is built on it, for matrices with dense rows. */
class DenseRowLuTest {
    private static final int SIDE = 78;
    private static final int N = SIDE * SIDE;

    private static Matrix member(String name) {
        Random random = new Random(1);
        Matrix diagonal = Untidy.diagonal(N, i -> 2 + i % 3);
        Matrix grid = grid(2, SIDE, -1.3, -0.7);
        return switch (name) {
            case "first" -> Untidy.withLastAt(Untidy.bordered(diagonal, 1), 0);
            case "middle" ->
                Untidy.withLastAt(Untidy.bordered(diagonal, 1), N / 2).times(Complex.of(1, 2));
            case "small" -> Untidy.bordered(diagonal.times(1e-9), 1);
            case "graded" -> Untidy.bordered(Untidy.diagonal(N, _ -> Math.pow(10, -6 * random.nextDouble())), 1);
            case "one zero" -> Untidy.bordered(Untidy.diagonal(N, i -> i == 7 ? 0 : 1), 0);
            case "path mean" -> Untidy.bordered(Untidy.gram(Untidy.differences(N)), 0);
            case "grid mean" -> Untidy.bordered(Untidy.gram(Untidy.gradient(SIDE)), 0);
            case "markov" ->
                Matrices.vertcat(Untidy.differences(N), Matrices.ones(1, N)).sparse();
            case "shuffled" -> randomCycle(N + 1, 2).times(Untidy.bordered(grid, 1));
            case "complex grid" -> Untidy.bordered(grid.times(Complex.of(1e-6, 2e-6)), 0);
            default ->
                Untidy.bordered(
                        diagonal,
                        randomDense(ElementType.DOUBLE, N, 3, 3),
                        randomDense(ElementType.COMPLEX_DOUBLE, 3, N, 4),
                        Matrices.zeros(3, 3));
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "first",
                "middle",
                "small",
                "graded",
                "one zero",
                "path mean",
                "grid mean",
                "markov",
                "shuffled",
                "complex grid",
                "three"
            })
    void factorsStaySparseAndSolve(String name) {
        Matrix a = member(name);
        LuOptions options = LuOptions.defaults().reorderColumns();
        for (LuOptions form : List.of(options, options.scaleRows())) {
            LuResult f = assertSilent(() -> Factor.lu(a, form));
            // Unscaled, a border that outweighs the grid a million times must be an early pivot, or L U would lose
            // digits.
            boolean earlyPivot = name.equals("complex grid") && form.equals(options);
            assertAtMost(earlyPivot ? 2.0 * N * SIDE : 20.0 * a.nnz(), (double) f.l().nnz() + f.u().nnz(), "the fill");
            assertFactors(a, f);
        }
        Matrix b = randomDense(a.elementType(), a.rows(), 2, 5);
        try (Decomposition f = assertSilent(() -> Solve.decomposition(a));
                Decomposition g = f.refactor(a.times(3))) {
            assertAtMost(1e-14, backwardError(a, f.solve(b), b), "the backward error");
            assertAtMost(1e-14, backwardError(a.adjoint(), f.solveAdjoint(b), b), "the adjoint's backward error");
            assertAtMost(1e-14, backwardError(a.times(3), g.solve(b), b), "the backward error after refactor");
        }
    }

    /** Checked on a few columns, since the whole product has all the fill of the dense rows and columns. */
    private static void assertFactors(Matrix a, LuResult f) {
        FactorIdentities.assertUnitLower(f.l());
        FactorIdentities.assertUpper(f.u());
        Matrix x = randomDense(ElementType.DOUBLE, a.columns(), 2, 6);
        Matrix scaled = f.p().times(Untidy.inverse(f.r()).times(a)).times(f.q());
        assertAtMost(1e-11, backwardError(scaled, x, f.l().times(f.u().times(x))), "the error of L U");
    }

    @Test
    void singularAndRectangularMatricesFactor() {
        Matrix a = member("shuffled");
        Matrix holed = a.times(Untidy.diagonal(N + 1, j -> j % 1000 == 5 ? 0 : 1));
        Matrix arrow = Untidy.bordered(Untidy.diagonal(N, i -> i % 2), 0);
        for (Matrix each : List.of(
                holed,
                arrow,
                a.subMatrix(0, N + 1, 0, N - 9),
                a.subMatrix(9, N + 1, 0, N + 1),
                arrow.subMatrix(0, N + 1, 0, N))) {
            assertFactors(each, Factor.lu(each, LuOptions.defaults().reorderColumns()));
        }
        assertEquals(0, Solve.det(holed), 0);
        assertEquals(0, Solve.det(arrow), 0);
    }

    @Test
    void aGivenThresholdBoundsL() {
        for (String name : List.of("graded", "shuffled")) {
            Matrix a = member(name);
            LuResult f = Factor.lu(a, LuOptions.defaults().reorderColumns().thresh(0.5));
            assertAtMost(
                    2,
                    Arrays.stream(Norms.norm(f.l(), Double.POSITIVE_INFINITY, Dimension.COLUMNS)
                                    .toArray())
                            .max()
                            .orElseThrow(),
                    "L");
            assertFactors(a, f);
        }
    }

    @Test
    void theColumnsStayInPlaceUnlessAsked() {
        Matrix a = member("path mean");
        LuResult f = Warnings.ignore(() -> Factor.lu(a));
        assertArrayEquals(IntStream.range(0, N + 1).toArray(), f.q().columnOrder());
        assertFactors(a, f);
    }

    /** det [A c; r d] = det(A) (d - r inv(A) c). */
    @Test
    void theDeterminantIsTheSchurComplements() {
        Matrix grid = poissonGrid(2, SIDE).times(0.31);
        for (Matrix a : List.of(Matrices.speye(N), grid)) {
            double complement = 1
                    - Arrays.stream(Solve.mldivide(a, Matrices.ones(N, 1)).toArray())
                            .sum();
            double expected = Solve.det(a) * complement;
            assertTrue(expected < 0 && Double.isFinite(expected));
            PermutationMatrix p = randomCycle(N + 1, 7);
            assertEquals(expected, Solve.det(Untidy.bordered(a, 1)), -1e-9 * expected);
            assertEquals(Solve.det(p) * expected, Solve.det(p.times(Untidy.bordered(a, 1))), -1e-9 * expected);
        }
    }
}
