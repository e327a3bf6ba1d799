package dev.backslash.spectral;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomOfRank;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PinvTest {
    private static Matrix withSingularValues(ElementType type, int rows, int columns, double smallest) {
        int k = Math.min(rows, columns);
        double[] values =
                IntStream.range(0, k).mapToDouble(j -> j == 0 ? smallest : 1).toArray();
        return Singular.orth(randomDense(type, rows, k, 1))
                .times(Matrices.vector(values).diag())
                .times(Singular.orth(randomDense(type, columns, k, 2)).adjoint());
    }

    private static void assertPenrose(Matrix a, Matrix x) {
        double tolerance = tolerance(a) * oneNorm(a) * oneNorm(x);
        assertShape(/* rows= */ a.columns(), /* columns= */ a.rows(), x);
        assertClose(a, a.times(x).times(a), tolerance);
        assertClose(x, x.times(a).times(x), tolerance);
        assertClose(a.times(x), a.times(x).adjoint(), tolerance);
        assertClose(x.times(a), x.times(a).adjoint(), tolerance);
    }

    @ParameterizedTest
    @EnumSource
    void penroseConditions(ElementType type) {
        for (int[] shape : SvdTest.SHAPES) {
            int k = Math.min(shape[0], shape[1]);
            for (Matrix a : List.of(
                    randomDense(type, shape[0], shape[1], 1), randomOfRank(type, shape[0], shape[1], k / 2, 1))) {
                assertPenrose(a, Singular.pinv(a));
                assertEquals(type.isSingle(), Singular.pinv(a).elementType().isSingle());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theShortCutAgreesWithTheSvd(ElementType type) {
        for (int[] shape : new int[][] {{40, 40}, {60, 35}, {35, 60}}) {
            Matrix a = withSingularValues(type, shape[0], shape[1], 0.5);
            SvdResult f = Singular.svd(a, SvdSize.ECONOMY);
            assertClose(f.v().elementDivide(f.values().transpose()).times(f.u().adjoint()), Singular.pinv(a));
        }
    }

    @Test
    void theToleranceDecidesAtEverySizeAndScale() {
        for (int n : new int[] {8, 40}) {
            for (double scale : new double[] {1, 1e-200, 1e200}) {
                for (double[] c : new double[][] {
                    {1e-16, 0, 1}, {1e-12, 0, 1e12}, {1e-3, 2e-3, 1}, {1e-3, 5e-4, 1e3}, {1e-3, 1e-9, 1e3}
                }) {
                    Matrix x = Singular.pinv(
                            withSingularValues(ElementType.DOUBLE, n + 3, n, c[0])
                                    .times(scale),
                            c[1] * scale);
                    assertEquals(c[2], Singular.singularValues(x).get(0, 0) * scale, 1e-2 * c[2]);
                }
            }
        }
    }

    @Test
    void specialKindsStay() {
        Matrix d = Singular.pinv(DiagonalMatrix.of(Matrices.vector(4, 0, 1e-20), 3, 5));
        assertInstanceOf(DiagonalMatrix.class, d);
        assertIdentical(DiagonalMatrix.of(Matrices.vector(0.25, 0, 0), 5, 3), d);
        assertInstanceOf(PermutationMatrix.class, Singular.pinv(randomCycle(4, 1)));
        assertIdentical(Matrices.eye(4), Singular.pinv(randomCycle(4, 1)).times(randomCycle(4, 1)));
        assertIdentical(Matrices.zeros(4, 4), Singular.pinv(randomCycle(4, 1), 2));
        assertIdentical(Matrices.zeros(40, 50), Singular.pinv(Matrices.zeros(50, 40)));
    }

    @Test
    void nonFiniteInputGivesNaNs() {
        assertIdentical(Matrices.ones(3, 3).times(Double.NaN), Singular.pinv(matrix("Inf 2 1; 1 3 1; 2 1 4")));
        assertIdentical(Matrices.ones(2, 1).times(Double.NaN), Singular.pinv(matrix("1 NaN")));
        assertRefused(InvalidArgumentException.class, "tol", () -> Singular.pinv(matrix("1"), -1));
    }
}
