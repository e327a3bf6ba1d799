package dev.backslash.spectral;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertOrthonormal;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.assertSolves;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomOfRank;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SubspacesTest {
    @ParameterizedTest
    @EnumSource
    void rangeAndNullSpace(ElementType type) {
        for (int[] shape : SvdTest.SHAPES) {
            int k = Math.min(shape[0], shape[1]);
            for (int rank : new int[] {0, k / 2, k == 40 ? 30 : k}) {
                Matrix a = randomOfRank(type, shape[0], shape[1], rank, 3);
                assertEquals(rank, Singular.rank(a));
                Matrix q = Singular.orth(a);
                Matrix z = Singular.nullSpace(a);
                assertShape(shape[0], rank, q);
                assertShape(shape[1], shape[1] - rank, z);
                assertOrthonormal(q);
                assertOrthonormal(z);
                assertClose(a, q.times(q.adjoint().times(a)));
                assertAtMost(tolerance(a) * oneNorm(a), oneNorm(a.times(z)), "A Z");
            }
        }
    }

    @Test
    void aValueEqualToTheToleranceCountsAsZero() {
        Matrix a = matrix("4 0; 0 2");
        assertEquals(1, Singular.rank(a, 2));
        assertShape(2, 1, Singular.orth(a, 2));
        assertIdentical(matrix("0; 1"), Singular.nullSpace(a, 2).abs());
        assertEquals(2, Singular.rank(matrix("1 0; 0 1e-300"), 0));
    }

    @ParameterizedTest
    @EnumSource
    void gramSchmidt(ElementType type) {
        for (int k : new int[] {0, 1, 20}) {
            Matrix v = Singular.orth(randomDense(type, 60, k, 1));
            for (double scale : new double[] {1, type.isSingle() ? 1e30 : 1e300, type.isSingle() ? 1e-30 : 1e-300}) {
                Matrix x = randomDense(type, 60, 1, 2).times(scale);
                MgorthResult f = Singular.mgorth(x, v);
                Matrix basis = Matrices.horzcat(v, f.y());
                assertOrthonormal(basis);
                assertClose(x, basis.times(f.h().transpose()));
            }
        }
        assertIdentical(
                matrix("0; 0"), Singular.mgorth(matrix("2; 0"), matrix("1; 0")).y());
        assertIdentical(
                matrix("0 0"),
                Singular.mgorth(Matrices.zeros(0, 1), Matrices.zeros(0, 1)).h());
    }

    @ParameterizedTest
    @EnumSource
    void echelonForm(ElementType type) {
        Matrix r = matrix("0 1 2 0 3 0; 0 0 0 1 4 0; 0 0 0 0 0 1");
        RrefResult f = Singular.rref(randomDense(type, 5, 3, 1).times(r));
        assertArrayEquals(new int[] {1, 3, 5}, f.pivotColumns());
        assertClose(Matrices.vertcat(r, Matrices.zeros(2, 6)), f.r());
        for (int[] shape : SvdTest.SHAPES) {
            int k = Math.min(shape[0], shape[1]);
            Matrix a = randomDense(type, shape[0], shape[1], 1);
            Matrix reduced = Singular.rref(a).r();
            assertIdentical(Matrices.eye(shape[0], k), reduced.subMatrix(0, shape[0], 0, k));
            assertSolves(a.subMatrix(0, shape[0], 0, k), reduced.subMatrix(0, k, 0, shape[1]), a);
        }
        assertIdentical(
                matrix("0 1; 0 0"), Singular.rref(matrix("0 2; 0 1"), -1).r());
        assertTrue(Singular.rref(poissonGrid(1, 3)).r().isSparse());
    }

    @Test
    void misuse() {
        Class<InvalidArgumentException> invalid = InvalidArgumentException.class;
        Matrix bad = matrix("Inf 2 1; 1 3 1; 2 1 4");
        assertRefused(invalid, "rank: A must not contain", () -> Singular.rank(bad));
        assertRefused(invalid, "null: A must not contain", () -> Singular.nullSpace(bad));
        assertRefused(invalid, "orth: A must not contain", () -> Singular.orth(bad));
        assertRefused(invalid, "rref: A must not contain", () -> Singular.rref(bad));
        assertRefused(invalid, "tol must not be NaN", () -> Singular.rank(matrix("1"), Double.NaN));
        assertRefused(invalid, "x must be a column", () -> Singular.mgorth(matrix("1 2"), matrix("1")));
        assertRefused(
                NumericalException.class,
                "overflows",
                () -> Singular.rank(Matrices.ones(3, 3).times(1e308)));
    }
}
