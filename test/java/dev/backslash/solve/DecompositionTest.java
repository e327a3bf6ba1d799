package dev.backslash.solve;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertSolves;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.MatrixAssertions.backwardError;
import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDefinite;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomOfRank;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.Warning;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DecompositionTest {
    private static final Matrix B = randomDense(ElementType.DOUBLE, 144, 1, 1);

    @Test
    void refactorOutlivesItsSourceAndGoesDownTheTreeAgain() {
        Matrix p = randomCycle(144, 2);
        Matrix poisson = p.times(poissonGrid(2, 12)).times(p.transpose());
        Matrix indefinite = poisson.minus(Matrices.speye(144).times(1.5));
        Matrix otherPattern = grid(2, 12, -1.3, -0.7);
        Decomposition f = Solve.decomposition(poisson);
        List<SolveMethod> methods = new ArrayList<>();
        for (Matrix a : List.of(
                poisson.times(2),
                indefinite,
                indefinite.times(3),
                indefinite.times(Complex.I),
                otherPattern,
                poisson)) {
            Decomposition next = f.refactor(a);
            f.close();
            f = next;
            methods.add(f.method());
            assertSolves(a, f.solve(B), B);
        }
        f.close();
        SolveMethod lu = SolveMethod.SPARSE_LU;
        assertEquals(List.of(SolveMethod.SPARSE_CHOLESKY, lu, lu, lu, lu, SolveMethod.SPARSE_CHOLESKY), methods);
    }

    @Test
    void refactorsSupernodes() {
        Matrix a = poissonGrid(3, 14);
        Matrix b = Matrices.ones(a.rows(), 1);
        Matrix shifted = a.plus(Matrices.speye(a.rows()));
        try (Decomposition f = Solve.decomposition(a);
                Decomposition g = f.refactor(shifted)) {
            assertSolves(shifted, g.solve(b), b);
            assertSolves(a, f.solve(b), b);
        }
    }

    @Test
    void keepsTheValuesThatAWrappedMatrixHad() {
        MemorySegment values = Arena.ofAuto().allocateFrom(JAVA_DOUBLE, 2, 0, 1, 4);
        Matrix a = DenseMatrix.wrap(2, 2, ElementType.DOUBLE, values);
        try (Decomposition f = Solve.decomposition(a)) {
            values.setAtIndex(JAVA_DOUBLE, 1, 3);
            assertClose(matrix("1; 1"), f.solve(matrix("3; 4")));
            assertClose(matrix("1; 1"), Solve.mldivide(a, matrix("3; 7")));
        }
    }

    @Test
    void refusesMisuse() {
        Decomposition f = Solve.decomposition(poissonGrid(2, 12));
        MemorySegment x = Arena.ofAuto().allocate(144 * 8);
        assertRefused(InvalidArgumentException.class, "nonconformant", () -> f.solve(matrix("1; 2")));
        assertRefused(InvalidArgumentException.class, "nonconformant", () -> f.refactor(matrix("1 2; 3 4")));
        assertRefused(InvalidArgumentException.class, "b must hold", () -> f.solveInto(x.asSlice(8), x));
        assertRefused(InvalidArgumentException.class, "read-only", () -> f.solveInto(x, x.asReadOnly()));
        f.close();
        f.close();
        assertRefused(IllegalStateException.class, "closed", () -> f.solve(B));
        assertRefused(IllegalStateException.class, "closed", () -> f.solveInto(x, x));
        assertRefused(IllegalStateException.class, "closed", () -> f.refactor(poissonGrid(2, 12)));
    }

    @Test
    void solveIntoAllocatesNothingOnTheHeapInProportion() {
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        for (Matrix a : List.of(
                poissonGrid(2, 200),
                grid(2, 200, -1.3, -0.7),
                poissonGrid(1, 40_000),
                poissonGrid(2, 200).tril())) {
            MemorySegment x = Arena.ofAuto().allocate(8L * a.rows());
            try (Decomposition f = Solve.decomposition(a)) {
                f.solveInto(x, x);
                long before = threads.getTotalThreadAllocatedBytes();
                for (int k = 0; k < 20; k++) {
                    f.solveInto(x, x);
                }
                assertAtMost(
                        a.rows(), (threads.getTotalThreadAllocatedBytes() - before) / 20.0, "the bytes of one solve");
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void mixedPrecisionReachesDoubleAccuracyOrFallsBack(ElementType type) {
        SolveOptions mixed = SolveOptions.defaults().precision(SolveOptions.Precision.MIXED);
        Matrix b = randomDense(type, 80, 2, 3);
        for (Matrix a : List.of(randomDense(type, 80, 80, 4), randomDefinite(type, 80, 5))) {
            try (Decomposition f = Solve.decomposition(a, mixed)) {
                assertEquals(SolveMethod.DENSE_MIXED_PRECISION, f.method());
                assertAtMost(2 * type.eps(), backwardError(a, f.solve(b), b), "the backward error");
                assertSolves(a.adjoint(), f.solveAdjoint(b), b);
                assertSolves(a, f.solve(b.times(1e200)), b.times(1e200));
            }
        }
        Matrix ill = randomOfRank(type, 80, 80, 70, 6)
                .plus(randomDense(type, 80, 80, 8).times(1e-9));
        try (Decomposition f = Solve.decomposition(ill, mixed)) {
            assertEquals(SolveMethod.DENSE_LU, f.method());
            assertSolves(ill, f.solve(b), b);
        }
        assertWarns(
                List.of(Warning.NEARLY_SINGULAR_MATRIX),
                () -> Solve.mldivide(matrix("1 1; 1e-20 -1e-20"), matrix("1; 1"), mixed));
    }
}
