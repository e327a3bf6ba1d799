package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.TestMatrices.inPrecision;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomOfRank;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.backslash.ElementType;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.solve.Solve;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DenseLuTest {
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void factorsEveryShapeAndRank(ElementType type) {
        for (int[] shape : FactorIdentities.SHAPES) {
            for (Matrix a : List.of(
                    randomDense(type, shape[0], shape[1], 1),
                    randomOfRank(type, shape[0], shape[1], 2, 2),
                    Matrices.zeros(shape[0], shape[1], type))) {
                LuResult f = assertSilent(() -> Factor.lu(a));
                FactorIdentities.assertLu(a, f);
                assertEquals(type.isSingle(), f.l().elementType().isSingle());
                assertAtMost(1.5, FactorIdentities.largest(f.l()), "the largest entry of L");
            }
        }
    }

    @Test
    void pivotsOnTheLargestEntry() {
        assertArrayEquals(
                new int[] {2, 0, 1}, Factor.lu(matrix("1 2; 3 4; 5 7")).p().rowOrder());
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void nonFiniteEntriesSpread(ElementType type) {
        assertIdentical(
                matrix("2 3; 0 NaN"),
                Factor.lu(inPrecision(type, matrix("1 NaN; 2 3"))).u());
        for (int n : new int[] {3, 17, 130}) {
            Matrix a = randomDense(type, n, n, 1).times(Double.NaN);
            assertFalse(Factor.lu(a).u().getComplex(n - 1, n - 1).isFinite());
        }
    }

    @Test
    void aSubnormalPivotStillEliminates() {
        Matrix a = Matrices.of(new double[][] {{0x1p-1030, 2}, {0x1p-1028, 4}});
        assertIdentical(matrix("1 0; 0.25 1"), Factor.lu(a).l());
        assertEquals(-0x1p-1028, Solve.det(a));
    }
}
