package dev.backslash.matrix;

import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.randomDense;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearOperatorTest {
    @ParameterizedTest
    @CsvSource({"4,4", "5,3", "1,1", "3,1", "0,2", "2,0"})
    void anOperatorOfAMatrixMultipliesByIt(int m, int n) {
        for (Matrix a : Samples.ofEveryKind(m, n, 1)) {
            for (ElementType type : List.of(ElementType.DOUBLE, ElementType.COMPLEX_DOUBLE)) {
                Matrix x = randomDense(type, n, 2, 2);
                Matrix y = randomDense(type, m, 2, 3);
                Samples.assertEntries(
                        m, 2, a.times(x)::getComplex, LinearOperator.of(a).apply(x));
                Samples.assertEntries(
                        n,
                        2,
                        a.adjoint().times(y)::getComplex,
                        LinearOperator.of(a).adjoint().apply(y));
            }
        }
    }

    @Test
    void appliesInPlaceToConfinedSegments() {
        LinearOperator swap = LinearOperator.inPlace(2, 2, ElementType.DOUBLE, (x, y) -> {
            y.setAtIndex(JAVA_DOUBLE, 0, x.getAtIndex(JAVA_DOUBLE, 1));
            y.setAtIndex(JAVA_DOUBLE, 1, x.getAtIndex(JAVA_DOUBLE, 0));
        });
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment x = arena.allocateFrom(JAVA_DOUBLE, 1, 2);
            swap.applyInto(x, x);
            assertArrayEquals(new double[] {2, 1}, x.toArray(JAVA_DOUBLE));
            assertRefused(InvalidArgumentException.class, "read-only", () -> swap.applyInto(x, x.asReadOnly()));
            assertRefused(InvalidArgumentException.class, "16 bytes", () -> swap.applyInto(x.asSlice(8), x));
        }
        assertRefused(InvalidArgumentException.class, "without one", swap::adjoint);
    }

    @Test
    void whatAFunctionReturnsIsChecked() {
        Matrix x = Matrices.ones(2, 1);
        Function<UnaryOperator<Matrix>, Matrix> apply =
                f -> LinearOperator.of(2, 2, ElementType.DOUBLE, f).apply(x);
        assertIdentical(x.times(3), apply.apply(v -> v.times(3).sparse()));
        assertRefused(InvalidArgumentException.class, "returned 1x2", () -> assertNull(apply.apply(Matrix::transpose)));
        assertRefused(
                InvalidArgumentException.class, "complex", () -> assertNull(apply.apply(v -> v.times(Complex.I))));
    }
}
