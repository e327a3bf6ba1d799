package dev.backslash.norm;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NormTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private static void assertNear(double expected, double actual, double relativeError) {
        assertEquals(expected, actual, relativeError * Math.abs(expected));
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void vectorNormsFollowTheirDefinition(ElementType type) {
        Matrix x = randomDense(type, 2500, 1, 1);
        double[] magnitudes = x.toDouble().abs().toArray();
        for (double p : new double[] {1, 2, 3, 1.5, 0.5, -1, -2.5}) {
            double expected =
                    Math.pow(Arrays.stream(magnitudes).map(v -> Math.pow(v, p)).sum(), 1 / p);
            assertNear(expected, Norms.norm(x, p), 100 * type.eps());
            assertNear(expected, Norms.norm(x.transpose(), p), 100 * type.eps());
        }
        assertNear(Arrays.stream(magnitudes).max().orElseThrow(), Norms.norm(x, INF), type.eps());
        assertNear(Arrays.stream(magnitudes).min().orElseThrow(), Norms.norm(x, -INF), type.eps());
        assertEquals(2500, Norms.norm(x, 0));
    }

    @Test
    void zerosThatAreNotStoredCount() {
        Matrix a = matrix("1 0; -2 3").sparse();
        assertIdentical(matrix("1 0"), Norms.norm(a, -INF, Dimension.COLUMNS));
        assertIdentical(matrix("1; 2"), Norms.norm(a, 0, Dimension.ROWS));
        assertEquals(0, Norms.norm(a.row(0), -1));
    }

    @Test
    void hugeAndTinyEntriesNeitherOverflowNorVanish() {
        Matrix a = randomSparse(ElementType.COMPLEX_DOUBLE, 400, 350, 3, 2);
        for (Matrix m : List.of(a, a.subMatrix(0, 30, 0, 200).full(), randomDense(ElementType.DOUBLE, 9, 1, 3))) {
            for (double scale : new double[] {0x1p1000, 0x1p-1000}) {
                assertNear(scale * Norms.normFro(m), Norms.normFro(m.times(scale)), 1e-14);
                for (double p : new double[] {1, 2, 7, INF}) {
                    assertNear(scale * Norms.norm(m, p), Norms.norm(m.times(scale), p), 1e-13);
                }
            }
        }
        assertNear(5e30, Norms.norm(matrix("3e30 4e30").toSingle()), 1e-6);
        assertNear(1e300 * Math.pow(1 + 1e-6, 100), Norms.norm(matrix("1e300 1e-300"), 0.01), 1e-12);
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void theNormOfRankOneIsAProductOfVectorNorms(ElementType type) {
        Matrix u = randomDense(type, 7, 1, 4);
        Matrix v = randomDense(type, 5, 1, 5);
        Matrix a = u.times(v.adjoint());
        for (double p : new double[] {1, 1.001, 1.5, 2, 3, 400, INF}) {
            assertNear(Norms.norm(u, p) * Norms.norm(v, 1 / (1 - 1 / p)), Norms.norm(a, p), tolerance(a));
        }
        assertNear(Norms.norm(u) * Norms.norm(v), Norms.normFro(a), tolerance(a));
    }

    @Test
    void generalNormsAreDualAndBeatEverySample() {
        for (int seed = 0; seed < 10; seed++) {
            Matrix a = randomDense(seed % 2 == 0 ? ElementType.DOUBLE : ElementType.COMPLEX_DOUBLE, 5, 4, seed);
            double norm = Norms.norm(a, 3);
            assertNear(norm, Norms.norm(a.adjoint().sparse(), 1.5), 1e-12);
            Matrix x = randomDense(a.elementType(), 4, 2000, 99);
            Matrix ratios =
                    Norms.norm(a.times(x), 3, Dimension.COLUMNS).elementDivide(Norms.norm(x, 3, Dimension.COLUMNS));
            assertAtMost(norm, Norms.norm(ratios, INF), "the best sample");
        }
    }

    @Test
    void everyKindOfMatrixAgreesWithItsDenseForm() {
        for (Matrix a : List.of(
                randomSparse(ElementType.DOUBLE, 500, 310, 4, 6),
                randomSparse(ElementType.COMPLEX_DOUBLE, 290, 420, 2, 7),
                Matrices.speye(400),
                SparseMatrix.builder(400, 400).build(),
                matrix("1 -5 2").diag(),
                randomCycle(6, 8))) {
            for (double p : new double[] {1, 2, INF}) {
                assertNear(Norms.norm(a.full(), p), Norms.norm(a, p), 1e-14);
                assertClose(Norms.norm(a.full(), p, Dimension.ROWS), Norms.norm(a, p, Dimension.ROWS));
            }
            assertNear(Norms.normFro(a.full()), Norms.normFro(a), 1e-14);
        }
    }

    @Test
    void theSparseTwoNormResolvesClusters() {
        assertNear(4 + 4 * Math.cos(Math.PI / 151), assertSilent(() -> Norms.norm(poissonGrid(2, 150))), 1e-13);
        SparseMatrix.Builder close = SparseMatrix.builder(1000, 1000).add(0, 0, 1 + 1e-10);
        for (int k = 1; k < 1000; k++) {
            close.add(k, k, k < 5 ? 1 : k / 2000.0);
        }
        assertNear(1 + 1e-10, Norms.norm(close.build()), 1e-14);
    }

    @Test
    void emptyAndNonFiniteInput() {
        assertEquals(0, Norms.norm(Matrices.zeros(0, 3)));
        assertEquals(0, Norms.normFro(Matrices.zeros(0, 3)));
        assertIdentical(Matrices.zeros(1, 3), Norms.norm(Matrices.zeros(0, 3), Dimension.COLUMNS));
        assertShape(0, 1, Norms.norm(Matrices.zeros(0, 3), Dimension.ROWS));
        for (double p : new double[] {1, 2, 3, INF}) {
            for (String text : List.of("1 X; 3 2", "1 X 3")) {
                Matrix infinite = matrix(text.replace("X", "Inf"));
                Matrix undefined = matrix(text.replace("X", "NaN"));
                assertEquals(INF, Norms.norm(infinite, p));
                assertEquals(INF, Norms.norm(infinite.sparse(), p));
                assertEquals(Double.NaN, Norms.norm(undefined, p));
                assertEquals(Double.NaN, Norms.norm(undefined.sparse(), p));
            }
        }
        assertRefused(
                InvalidArgumentException.class, "p must be at least 1", () -> Norms.norm(matrix("1 2; 3 4"), 0.5));
    }
}
