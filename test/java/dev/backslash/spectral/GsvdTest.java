package dev.backslash.spectral;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertOrthonormal;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDense;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GsvdTest {
    private static void assertGsvd(Matrix a, Matrix b, int rank) {
        GsvdResult f = Singular.gsvd(a, b);
        double tolerance = Math.max(tolerance(a), tolerance(b));
        assertClose(a, f.u().times(f.c()).times(f.x().adjoint()), tolerance);
        assertClose(b, f.v().times(f.s()).times(f.x().adjoint()), tolerance);
        assertOrthonormal(f.u());
        assertOrthonormal(f.v());
        Matrix leading = Matrices.eye(a.columns(), rank).full();
        assertClose(
                leading.times(leading.transpose()),
                f.c().transpose().times(f.c()).plus(f.s().transpose().times(f.s())));
        assertShape(rank, 1, f.values());
        assertIdentical(f.values(), Singular.singularValues(a, b));
    }

    @ParameterizedTest
    @EnumSource
    void everyShape(ElementType type) {
        int[] sizes = {0, 1, 3, 8};
        for (int m : sizes) {
            for (int p : sizes) {
                for (int n : new int[] {0, 1, 5}) {
                    assertGsvd(randomDense(type, m, n, 1), randomDense(type, p, n, 2), Math.min(n, m + p));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void extremeScales(ElementType type) {
        double huge = type.isSingle() ? 1e25 : 1e250;
        for (double[] scales : new double[][] {{huge, huge}, {1 / huge, 1 / huge}, {huge, 1}, {1, 1 / huge}}) {
            assertGsvd(
                    randomDense(type, 3, 4, 1).times(scales[0]),
                    randomDense(type, 3, 4, 2).times(scales[1]),
                    4);
        }
    }

    @Test
    void bothRankDeficient() {
        assertGsvd(matrix("1 2 3; 2 4 6"), matrix("1 2 3; 2 4 6"), 1);
        assertGsvd(matrix("1 2 3; 2 4 6"), matrix("1 0 1; 0 0 0; 2 0 2"), 2);
        assertGsvd(Matrices.zeros(2, 3), Matrices.zeros(2, 3), 0);
    }

    @Test
    void againstTheIdentityTheValuesAreSingularValues() {
        Matrix a = randomDense(ElementType.COMPLEX_DOUBLE, 6, 4, 1);
        assertClose(
                Singular.singularValues(a),
                PermutationMatrix.ofRowOrder(3, 2, 1, 0).times(Singular.singularValues(a, Matrices.eye(4))));
    }

    @Test
    void misuse() {
        assertRefused(
                InvalidArgumentException.class,
                "same number of columns",
                () -> Singular.gsvd(matrix("1 2"), matrix("1")));
        assertRefused(
                InvalidArgumentException.class, "B must not contain", () -> Singular.gsvd(matrix("1"), matrix("Inf")));
    }
}
