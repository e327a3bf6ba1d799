package dev.backslash.solve;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertSolves;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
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
}
