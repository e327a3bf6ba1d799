package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertOrthonormal;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GivensTest {
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void zeroesTheSecondEntry(ElementType type) {
        for (int seed = 0; seed < 20; seed++) {
            Matrix x = randomDense(type, 2, 1, seed);
            GivensResult f = Factor.planerot(x);
            assertEquals(type, f.g().elementType());
            assertOrthonormal(f.g());
            assertClose(f.y(), f.g().times(x));
            assertTrue(f.c() > 0);
        }
    }

    @Test
    void signsAreLapacks() {
        assertClose(matrix("0.6 -0.8; 0.8 0.6"), Factor.givens(-3, 4).g());
        assertClose(matrix("-5; 0"), Factor.givens(-3, 4).y());
        assertIdentical(matrix("0 -1; 1 0"), Factor.givens(0, -2).g());
        assertIdentical(matrix("1 0; 0 1"), Factor.givens(0, 0).g());
        assertEquals(-1, Factor.givens(Complex.ZERO, Complex.of(0, 2)).s().imag());
    }

    @Test
    void neitherOverflowsNorUnderflows() {
        for (double size : new double[] {Double.MAX_VALUE, Double.MIN_VALUE}) {
            assertClose(Factor.givens(1, 1).g(), Factor.givens(size, size).g());
            assertOrthonormal(
                    Factor.givens(Complex.of(size, size), Complex.of(1, size)).g());
        }
    }

    @Test
    void badInput() {
        assertTrue(Double.isNaN(Factor.givens(Double.NaN, 1).c()));
        assertRefused(InvalidArgumentException.class, "2 entries", () -> Factor.planerot(matrix("1; 2; 3")));
    }
}
