package dev.backslash.fit;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Warnings;
import dev.backslash.io.MatrixFiles;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.testing.PublicData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The least-squares problems of the Harwell-Boeing collection. */
class PublicLeastSquaresTest {
    @ParameterizedTest
    @ValueSource(strings = {"illc1033", "well1850"})
    void sparseAndDenseMethodsAgree(String name) {
        Matrix a = MatrixFiles.read(PublicData.folder("matrices").resolve(name + ".mtx"));
        Matrix b = MatrixFiles.read(PublicData.folder("matrices").resolve(name + "_rhs1.mtx"));
        LscovResult sparse = LeastSquares.lscov(a, b);
        LscovResult dense = LeastSquares.lscov(a.full(), b);
        assertEquals(a.columns(), sparse.rank());
        assertClose(dense.x(), sparse.x(), 1e-13);
        assertClose(dense.stdx(), sparse.stdx(), 1e-10);

        LsqnonnegResult bounded = Warnings.ignore(() -> LeastSquares.lsqnonneg(a, b));
        assertTrue(bounded.converged());
        Matrix gradient = a.transpose().times(bounded.residual());
        for (int j = 0; j < a.columns(); j++) {
            double slope = bounded.x().get(j, 0) > 0 ? Math.abs(gradient.get(j, 0)) : gradient.get(j, 0);
            assertAtMost(1e-13 * Norms.norm(b), slope, "the gradient");
        }
    }
}
