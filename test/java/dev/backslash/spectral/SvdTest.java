package dev.backslash.spectral;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertOrthonormal;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.lapack.LapackSvd;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SvdTest {
    static final int[][] SHAPES = {
        {0, 0}, {0, 3}, {3, 0}, {1, 1}, {1, 4}, {4, 1}, {7, 5}, {5, 7}, {40, 40}, {90, 33}, {33, 90}
    };

    @ParameterizedTest
    @EnumSource
    void factorsMultiplyBack(ElementType type) {
        for (int[] shape : SHAPES) {
            Matrix a = randomDense(type, shape[0], shape[1], 1);
            int k = Math.min(shape[0], shape[1]);
            for (SvdSize size : SvdSize.values()) {
                SvdResult f = Singular.svd(a, size);
                assertShape(size == SvdSize.FULL ? shape[0] : k, size == SvdSize.FULL ? shape[1] : k, f.s());
                assertClose(a, f.u().times(f.s()).times(f.v().adjoint()));
                assertOrthonormal(f.u());
                assertOrthonormal(f.v());
                assertEquals(type.real(), f.values().elementType());
                assertClose(f.values(), Singular.singularValues(a));
                assertTrue(IntStream.range(1, k)
                        .allMatch(i -> f.values().get(i - 1, 0) >= f.values().get(i, 0)));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theFallbackRoutineAgrees(ElementType type) {
        for (int[] shape : SHAPES) {
            Matrix a = randomDense(type, shape[0], shape[1], 2);
            for (LapackSvd.Vectors vectors : LapackSvd.Vectors.values()) {
                LapackSvd.Factors f =
                        LapackSvd.gesvd(Storage.copy(a, type, Allocator.MANAGED), vectors, Allocator.MANAGED);
                assertClose(Singular.singularValues(a), Storage.column(f.s()));
                if (vectors != LapackSvd.Vectors.NONE) {
                    Matrix s = Storage.diagonal(f.u().columns(), f.vAdjoint().rows(), f.s());
                    assertClose(a, Storage.matrix(f.u()).times(s).times(Storage.matrix(f.vAdjoint())));
                }
            }
        }
    }

    @Test
    void nonFiniteInputIsRefused() {
        for (String text : List.of("Inf 2 1; 1 3 1; 2 1 4", "1 NaN; 2 3")) {
            assertRefused(InvalidArgumentException.class, "svd: A must not contain", () -> Singular.svd(matrix(text)));
        }
    }
}
