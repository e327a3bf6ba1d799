package dev.backslash.fit;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomOfRank;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.Warnings;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LsqnonnegTest {
    private static LsqnonnegResult solve(Matrix c, Matrix d, LsqnonnegOptions options) {
        return Warnings.ignore(() -> LeastSquares.lsqnonneg(c, d, options));
    }

    /** The conditions of Karush, Kuhn and Tucker, which suffice since the problem is convex. */
    private static LsqnonnegResult assertOptimal(Matrix c, Matrix d, LsqnonnegOptions options) {
        LsqnonnegResult result = solve(c, d, options);
        assertTrue(result.converged());
        Matrix x = result.x().toDouble();
        Matrix residual = d.toDouble().minus(c.toDouble().times(x));
        Matrix gradient = c.toDouble().transpose().times(residual);
        double noise = 100
                * c.elementType().eps()
                * (oneNorm(d) + oneNorm(c.toDouble().abs().times(x)));
        double slack = noise * oneNorm(c);
        for (int j = 0; j < c.columns(); j++) {
            double slope = gradient.get(j, 0);
            assertTrue(x.get(j, 0) >= 0);
            assertAtMost(slack, x.get(j, 0) > 0 ? Math.abs(slope) : slope, "the gradient");
            assertEquals(x.get(j, 0) > 0 ? 0 : slope, result.lambda().get(j, 0), slack);
        }
        assertAtMost(noise, oneNorm(residual.minus(result.residual().toDouble())), "the error of the residual");
        assertEquals(Math.pow(Norms.norm(residual), 2), result.resnorm(), noise * oneNorm(d));
        assertEquals(c.elementType(), result.x().elementType());
        return result;
    }

    private static LsqnonnegResult assertOptimal(Matrix c, Matrix d) {
        return assertOptimal(c, d, LsqnonnegOptions.defaults());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-20, 1e20, 1e-300, 1e300})
    void aBindingConstraintIsMetAtAnyScale(double scale) {
        LsqnonnegResult result = LeastSquares.lsqnonneg(
                matrix("1 1; 0 1; 1 2").times(scale), matrix("0; 3; 2").times(scale));
        assertClose(Matrices.vector(0, 7.0 / 6), result.x());
        assertEquals(0, result.x().get(0, 0));
        if (Math.abs(Math.log10(scale)) < 100) {
            assertEquals(29.0 / 6, result.resnorm() / scale / scale, 1e-14);
            assertEquals(-1.5, result.lambda().get(0, 0) / scale / scale, 1e-14);
        }
    }

    @Test
    void eachColumnAndEachEquationMayHaveItsOwnUnits() {
        Matrix c = randomDense(ElementType.DOUBLE, 12, 5, 1).abs();
        Matrix d = c.times(Matrices.vector(1, -1, 2, 3, 0.5));
        Matrix units = Matrices.vector(1e-200, 1e50, 1, 1e200, 1e-9).diag();
        assertClose(
                assertOptimal(c, d).x(),
                units.times(LeastSquares.lsqnonneg(c.times(units), d).x()));
        Matrix spread = Matrices.vector(1e20, 1, 1e-20);
        assertIdentical(spread, LeastSquares.lsqnonneg(Matrices.eye(3), spread).x());
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "SINGLE"})
    void randomProblemsEndAtTheOptimum(ElementType type) {
        int[][] shapes = {{0, 0}, {0, 3}, {3, 0}, {1, 1}, {1, 5}, {5, 1}, {9, 9}, {8, 30}, {30, 8}, {70, 90}, {300, 60}
        };
        for (int[] shape : shapes) {
            for (int seed = 0; seed < 9; seed += 3) {
                Matrix c = randomDense(type, shape[0], shape[1], seed);
                Matrix d = randomDense(type, shape[0], 1, seed + 1);
                assertOptimal(c, d);
                assertOptimal(c.abs(), d.abs());
                assertOptimal(c, d, LsqnonnegOptions.defaults().x0(randomDense(type, shape[1], 1, seed + 2)));
            }
        }
    }

    @Test
    void sparseProblemsAgreeWithDenseOnes() {
        for (int m : new int[] {30, 60, 400}) {
            Matrix c = randomSparse(ElementType.DOUBLE, m, 50, 4, m);
            Matrix d = randomDense(ElementType.DOUBLE, m, 1, 1);
            assertEquals(
                    assertOptimal(c.full(), d).resnorm(),
                    assertOptimal(c, d.sparse()).resnorm(),
                    1e-12 * m);
            assertOptimal(Matrices.horzcat(c, Matrices.zeros(m, 2).sparse(), c), d);
        }
    }

    @Test
    void degenerateProblemsEndPromptly() {
        for (int seed = 0; seed < 60; seed += 3) {
            Matrix low = randomOfRank(ElementType.DOUBLE, 25, 30, 6, seed);
            Matrix d = randomDense(ElementType.DOUBLE, 25, 1, seed + 2);
            Matrix twice = Matrices.horzcat(low, low, low.negate(), Matrices.zeros(25, 1));
            LsqnonnegResult result = assertOptimal(twice, d);
            assertAtMost(200, result.iterations(), "the number of iterations");
            assertAtMost(6, (double) result.x().nnz(), "the number of columns used");
            assertOptimal(
                    low,
                    low.column(0).plus(low.column(1)),
                    LsqnonnegOptions.defaults().x0(Matrices.ones(30, 1)));
        }
        double[][] bumps = new double[100][80];
        for (int i = 0; i < 100; i++) {
            for (int j = 0; j < 80; j++) {
                bumps[i][j] = Math.exp(-Math.pow((i / 100.0 - j / 80.0) * 5, 2));
            }
        }
        Matrix c = Matrices.of(bumps);
        assertAtMost(2000, assertOptimal(c, c.times(Matrices.ones(80, 1))).iterations(), "the number of iterations");
    }

    @Test
    void aSparseSignalIsRecovered() {
        Matrix c = randomDense(ElementType.DOUBLE, 60, 40, 1).abs();
        Matrix x = randomSparse(ElementType.DOUBLE, 40, 1, 6, 2).abs().full();
        Matrix found = assertOptimal(c, c.times(x)).x();
        assertClose(x, found);
    }

    @Test
    void optionsEndTheSearchEarly() {
        Matrix c = matrix("1 0; 0 1; 2 1");
        Matrix d = matrix("1; 2; 3");
        LsqnonnegResult cut = assertWarns(
                List.of("backslash:no-convergence"),
                () -> LeastSquares.lsqnonneg(c, d, LsqnonnegOptions.defaults().maxIter(2)));
        assertFalse(cut.converged());
        assertClose(Matrices.vector(1.4, 0), cut.x());
        assertEquals(0, solve(c, d, LsqnonnegOptions.defaults().tolX(7)).x().nnz());
        assertEquals(1, solve(c, d, LsqnonnegOptions.defaults().tolX(6.9)).x().nnz());
        Matrix optimum = assertSilent(() -> LeastSquares.lsqnonneg(c, d)).x();
        assertTrue(
                solve(c, d, LsqnonnegOptions.defaults().x0(optimum).maxIter(1)).converged());
    }

    @Test
    void misuseIsRefused() {
        Matrix c = matrix("1 0; 0 1");
        Matrix d = matrix("1; 2");
        Class<InvalidArgumentException> invalid = InvalidArgumentException.class;
        assertRefused(invalid, "C must be real", () -> LeastSquares.lsqnonneg(c.times(Complex.I), d));
        assertRefused(invalid, "d must not contain", () -> LeastSquares.lsqnonneg(c, matrix("1; NaN")));
        assertRefused(invalid, "nonconformant", () -> LeastSquares.lsqnonneg(c, c));
        assertRefused(
                invalid,
                "x0 must be a vector of 2",
                () -> solve(c, d, LsqnonnegOptions.defaults().x0(c)));
        assertRefused(invalid, "MaxIter", () -> LsqnonnegOptions.defaults().maxIter(-1));
        assertRefused(invalid, "TolX", () -> LsqnonnegOptions.defaults().tolX(Double.NaN));
    }
}
