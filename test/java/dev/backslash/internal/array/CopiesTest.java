package dev.backslash.internal.array;

import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.backslash.ElementType;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CopiesTest {
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void transposesOfBlocksMoveEveryEntry(ElementType type) {
        for (int[] shape : new int[][] {{0, 3}, {5, 4}, {33, 65}, {1, 1500}, {1500, 1}, {517, 301}}) {
            DenseArray a = Storage.dense(randomDense(type, shape[0] + 3, shape[1] + 1, 1))
                    .block(2, 1, shape[0], shape[1]);
            DenseArray plain = a.transpose(Allocator.MANAGED);
            DenseArray frame = DenseArray.zeros(type, shape[1] + 2, shape[0], Allocator.MANAGED);
            DenseArray adjoint = frame.rowBlock(1, shape[1]).adjointFrom(a);
            for (int j = 0; j < a.columns(); j++) {
                for (int i = 0; i < a.rows(); i++) {
                    assertEquals(a.get(i, j), plain.get(j, i));
                    assertEquals(a.re(i, j), adjoint.re(j, i));
                    assertEquals(-a.im(i, j), adjoint.im(j, i), 0);
                }
            }
            assertEquals(plain.elements().countNonzero(), frame.elements().countNonzero());
        }
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void longConversionsRoundAsSingleElementsDo(ElementType from) {
        Elements source = Storage.copy(randomDense(from, 140_001, 1, 2), from, Allocator.MANAGED)
                .elements();
        source.set(0, 1e300, -0.0);
        source.set(1, -0.0, Double.NEGATIVE_INFINITY);
        source.set(2, 1e-42, -1e-300);
        for (ElementType to : ElementType.values()) {
            Elements expected = Elements.allocate(to, source.count(), Allocator.MANAGED);
            for (long k = 0; k < source.count(); k++) {
                expected.set(k, source, k);
            }
            assertEquals(
                    -1,
                    expected.segment()
                            .mismatch(source.copy(to, Allocator.MANAGED).segment()));
        }
    }

    @Test
    void aConversionRefusesAShortTarget() {
        Elements source = Elements.zeros(ElementType.DOUBLE, 5000, Allocator.MANAGED);
        Elements target = Elements.zeros(ElementType.SINGLE, 4999, Allocator.MANAGED);
        assertThrows(IndexOutOfBoundsException.class, () -> target.copyFrom(source));
    }
}
