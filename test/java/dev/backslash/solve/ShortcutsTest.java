package dev.backslash.solve;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertSolves;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDefinite;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.SmallSystems;
import dev.backslash.internal.kernels.TridiagonalSystem;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.internal.Storage;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The small and the tridiagonal kernel, and the screen for conditioning, against the plain route. */
class ShortcutsTest {
    /** A random diagonal makes about half of the rows change places. */
    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void theTridiagonalKernelAgreesWithLapack(ElementType type) {
        for (int n : new int[] {2, 3, 4, 5, 40, 301}) {
            Matrix band = randomDense(type, n, n, n).triu(-1).tril(1);
            Matrix b = randomDense(type, n, 1, 1);
            for (Matrix full : List.of(band, band.withEntry(0, 0, 0), band.withEntry(n - 1, n - 2, 0))) {
                Matrix a = full.sparse().withType(MatrixType.TRIDIAGONAL);
                Matrix x = Solve.mldivide(a, b);
                assertSolves(a, x, b);
                try (Decomposition f = Solve.decomposition(a)) {
                    assertEquals(SolveMethod.TRIDIAGONAL_LU, f.method());
                    assertClose(f.solve(b), x, tolerance(a) / f.rcond());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 1 0; 0 2 3; 0 4 5", "1 1 0; 1 1 3; 0 0 5", "1 2 0; 3 4 0; 0 5 0"})
    void theTridiagonalKernelFindsAZeroPivotAnywhere(String rows) {
        assertTrue(TridiagonalSystem.of(
                        Storage.sparse(matrix(rows).sparse()), Storage.dense(matrix("1; 2; 3")), Allocator.MANAGED)
                .isEmpty());
    }

    @Test
    void theSmallKernelAgreesWithLapackAtEverySize() {
        for (int n = 2; n <= 64; n++) {
            for (int sides : new int[] {1, 3, 8}) {
                Matrix a = randomCycle(n, n)
                        .times(randomDense(ElementType.DOUBLE, n, n, n)
                                .plus(Matrices.eye(n).times(n)));
                Matrix b = randomDense(ElementType.DOUBLE, n, sides, 1);
                DenseArray x = SmallSystems.solve(Storage.dense(a), Storage.dense(b));
                assertNotNull(x);
                assertSolves(a, Storage.matrix(x), b);
                try (Decomposition f = Solve.decomposition(a)) {
                    assertClose(f.solve(b), Storage.matrix(x), tolerance(a) / f.rcond());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2; 2 4",
                "1 NaN; 2 3",
                "NaN 1; 2 3",
                "1 2; Inf 3",
                "1 1; 1 1.000000000000001",
                "1 2; 0 3",
                "1 0; 2 3"
            })
    void theSmallKernelLeavesHardAndTriangularSystemsToTheTree(String a) {
        assertNull(SmallSystems.solve(Storage.dense(matrix(a)), Storage.dense(matrix("1; 1"))));
    }

    @ParameterizedTest
    @EnumSource
    void aWarningComesExactlyWhenLapacksEstimateIsTiny(ElementType type) {
        for (int n : new int[] {5, 30, 50, 70}) {
            for (double gap = 1; gap > 1e-22; gap /= 7) {
                Matrix scales = Matrices.vertcat(Matrices.ones(n - 1, 1), Matrices.scalar(gap))
                        .diag();
                Matrix full = scales.times(randomDense(type, n, n, n));
                Matrix definite = scales.times(randomDefinite(type, n, n)).times(scales);
                for (Matrix a : List.of(full, full.transpose(), definite.plus(definite.adjoint()))) {
                    List<Warning> seen = new ArrayList<>();
                    Warnings.collect(seen::add, () -> Solve.mldivide(a, Matrices.ones(n, 1)));
                    assertEquals(Solve.rcond(a) <= type.eps() / 2, !seen.isEmpty(), "n " + n + ", gap " + gap);
                }
            }
        }
    }
}
