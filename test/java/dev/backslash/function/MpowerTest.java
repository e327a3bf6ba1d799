package dev.backslash.function;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MpowerTest {
    @Test
    void integerPowersAreExactAndKeepTheKind() {
        Matrix fibonacci = matrix("1 1; 1 0");
        for (Matrix a : List.of(
                fibonacci,
                fibonacci.sparse(),
                randomCycle(5, 1),
                Matrices.vector(2, -4).diag())) {
            Matrix product = a;
            for (int p = 1; p <= 13; p++, product = product.times(a)) {
                assertIdentical(product, MatrixFunctions.mpower(a, p));
                assertIdentical(
                        Matrices.eye(a.rows()), MatrixFunctions.mpower(a, -p).times(product));
                assertInstanceOf(a.getClass(), MatrixFunctions.mpower(a, -p));
            }
            assertIdentical(Matrices.eye(a.rows()), MatrixFunctions.mpower(a, 0));
        }
        assertIdentical(matrix("1 1e30; 0 1"), MatrixFunctions.mpower(matrix("1 1; 0 1"), 1e30));
    }

    @ParameterizedTest
    @EnumSource
    void complexExponentsAndBases(ElementType type) {
        Matrix a = randomDense(type, 4, 4, 1).divide(4).plus(Matrices.eye(4).times(2));
        Complex z = Complex.of(-0.7, 0.4);
        assertClose(
                ExpmTest.reference(MatrixFunctions.logm(a).times(z)), MatrixFunctions.mpower(a, Matrices.scalar(z)));
        assertClose(ExpmTest.reference(a.toDouble().times(z.log())), MatrixFunctions.mpower(Matrices.scalar(z), a));
        assertIdentical(Matrices.zeros(4, 4), MatrixFunctions.mpower(matrix("0"), a));
    }

    @Test
    void misuse() {
        Matrix a = matrix("1 2; 3 4");
        assertRefused(InvalidArgumentException.class, "must be a scalar", () -> MatrixFunctions.mpower(a, a));
        assertRefused(InvalidArgumentException.class, "X is 1x2", () -> MatrixFunctions.mpower(matrix("1 2"), 2));
    }
}
