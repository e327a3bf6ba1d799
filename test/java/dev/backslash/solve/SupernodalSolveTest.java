package dev.backslash.solve;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertSolves;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.runtime.Natives;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One column takes Backslash's own kernel, and two take CHOLMOD's. */
class SupernodalSolveTest {
    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void oneColumnAgreesWithTwo(ElementType type) {
        Matrix coupling = randomSparse(type, 1000, 1000, 2, 1).times(0.1);
        Matrix a = poissonGrid(3, 10)
                .plus(coupling.plus(coupling.adjoint()))
                .plus(Matrices.speye(1000).times(2));
        Matrix b = randomDense(type, 1000, 2, 2);
        try (Decomposition factors = Solve.decomposition(a)) {
            assertEquals(SolveMethod.SPARSE_CHOLESKY, factors.method());
            Matrix x = factors.solve(b.column(1));
            assertSolves(a, x, b.column(1));
            assertClose(factors.solve(b).column(1), x);
        }
    }

    /** Three grids make a forest, and the natural order a tree that is not in postorder. */
    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void anyNumberOfPartsAgreesWithTwoColumns(ElementType type) {
        Matrix grid = poissonGrid(3, 22);
        Matrix forest = Matrices.kron(Matrices.speye(3), poissonGrid(3, 16));
        Matrix interleaved = Matrices.kron(poissonGrid(2, 55), Matrices.speye(2));
        SolveOptions natural =
                SolveOptions.defaults().spparms(SparseParameters.defaults().with(SparseParameters.Key.AUTOAMD, 0));
        int threads = Natives.threads();
        try {
            checkEachPartCount(grid, type, SolveOptions.defaults());
            checkEachPartCount(forest, type, SolveOptions.defaults());
            checkEachPartCount(interleaved, type, natural);
        } finally {
            Natives.setThreads(threads);
        }
    }

    private static void checkEachPartCount(Matrix real, ElementType type, SolveOptions options) {
        Matrix above = real.triu(1).times(type.isComplex() ? new Complex(0.6, 0.8) : Complex.ONE);
        Matrix a = above.plus(above.adjoint()).plus(Matrices.speye(real.rows()).times(7));
        Matrix b = randomDense(type, a.rows(), 2, 3);
        Natives.setThreads(1);
        try (Decomposition factors = Solve.decomposition(a, options)) {
            assertEquals(SolveMethod.SPARSE_CHOLESKY, factors.method());
            Matrix expected = factors.solve(b).column(0);
            for (int parts : new int[] {1, 2, 3, 8}) {
                Natives.setThreads(parts);
                Matrix x = factors.solve(b.column(0));
                assertClose(expected, x);
                assertTrue(Matrices.isequal(x, factors.solve(b.column(0))), "the same bits each time");
            }
        }
    }
}
