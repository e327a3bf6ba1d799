package dev.backslash.solve;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.spectral.Singular;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Singular and rank-deficient systems. */
class MinimumNormTest {
    private static final List<String> SINGULAR = List.of(Warning.SINGULAR_MATRIX);

    @Test
    void singularSystemsWarnEachTimeAndGetTheLeastNorm() {
        for (Matrix a : List.of(
                matrix("1 1; 1 1"),
                matrix("1 1; 1 1").sparse(),
                matrix("1 1; 1 1").toSingle())) {
            for (int repeat = 0; repeat < 2; repeat++) {
                assertClose(matrix("0.75; 0.75"), assertWarns(SINGULAR, () -> Solve.mldivide(a, matrix("1; 2"))));
            }
            try (Decomposition f = assertWarns(SINGULAR, () -> Solve.decomposition(a))) {
                assertClose(matrix("0.75; 0.75"), assertSilent(() -> f.solve(matrix("1; 2"))));
                assertEquals(MatrixType.SINGULAR, f.matrixType());
                assertTrue(f.isSingular());
                assertAtMost(a.elementType().eps(), f.rcond(), "rcond");
            }
        }
        assertClose(
                matrix("0.75; 0.75"),
                assertWarns(
                        SINGULAR,
                        () -> Solve.mldivide(
                                matrix("1 1; 1 1").sparse(), matrix("1; 2").sparse())));
    }

    @ParameterizedTest
    @CsvSource({
        "1 1 0; 0 1 1, 3; 3",
        "1 2 3; 2 4 6, 1; 0",
        "1 1 5 0; 0 0 1 1; 0 0 1 1, 1; 2; 2",
        "0 0 0; 1 0 1, 0; 2",
        "0 0; 0 0; 0 0, 1; 2; 3",
        "1 2 3 4 5; 0 0 2 1 1; 0 0 1 3 2; 0 0 0 0 1; 0 0 0 0 2, 1; 2; 3; 4; 5"
    })
    void sparseSystemsAgreeWithThePseudoinverse(String a, String b) {
        Matrix x = Warnings.ignore(() -> Solve.mldivide(matrix(a).sparse(), matrix(b)));
        assertClose(Systems.bySvd(matrix(a), matrix(b), 1e-12), x);
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void randomSparseSystemsOfAnyShapeAndRank(ElementType type) {
        SplittableRandom random = new SplittableRandom(1);
        for (int seed = 0; seed < 300; seed++) {
            int m = random.nextInt(2, 30);
            int n = random.nextInt(2, 30);
            int inner = random.nextInt(1, 30);
            Matrix a = (seed % 2 == 0
                            ? randomSparse(type, m, n, random.nextInt(1, 3), seed)
                            : randomSparse(type, m, inner, 2, seed).times(randomSparse(type, inner, n, 2, seed + 1000)))
                    .withType(MatrixType.RECTANGULAR);
            Matrix b = randomDense(type, m, 2, seed);
            Matrix c = randomDense(type, n, 2, seed);
            double condition = oneNorm(a) * oneNorm(Systems.bySvd(a, Matrices.eye(m), 1e-12));
            double bound = tolerance(a) * condition * condition;
            assertClose(Systems.bySvd(a, b, 1e-12), Solve.mldivide(a, b), bound);
            try (Decomposition f = Solve.decomposition(a)) {
                assertClose(Systems.bySvd(a.adjoint(), c, 1e-12), f.solveAdjoint(c), bound);
            }
        }
    }

    @Test
    void aNeumannProblemGetsTheSolutionOfMeanZero() {
        Matrix difference = Gallery.tridiag(40, 0, -1, 1).subMatrix(0, 39, 0, 40);
        Matrix eye = Matrices.speye(40);
        Matrix gradient = Matrices.vertcat(Matrices.kron(eye, difference), Matrices.kron(difference, eye));
        Matrix x = randomDense(ElementType.DOUBLE, 1600, 1, 5);
        Matrix centred = x.minus(x.sum().get(0) / 1600);
        for (Matrix a : List.of(gradient, gradient.transpose().times(gradient).withType(MatrixType.SINGULAR))) {
            assertClose(centred, Solve.mldivide(a, a.times(x)));
        }
    }

    /** No diagonal entry of R is small, yet each block has a singular value of about 2^-n. At 1100 its inverse overflows. */
    @ParameterizedTest
    @CsvSource({"60, 1", "60, 3", "200, 2", "1100, 1"})
    void findsARankDeficiencyThatQrHides(int n, int blocks) {
        Matrix t = Gallery.tridiag(n, 0, 1, -2);
        Matrix a = Matrices.kron(Matrices.speye(blocks), Matrices.vertcat(t, t.row(0)));
        for (Matrix system : List.of(a, a.transpose())) {
            Matrix b = randomDense(ElementType.DOUBLE, system.rows(), 1, 2);
            Matrix c = randomDense(ElementType.DOUBLE, system.columns(), 1, 3);
            Matrix pinv = Singular.pinv(system.full());
            assertClose(pinv.times(b), Solve.mldivide(system, b), 1e-11);
            try (Decomposition f = Solve.decomposition(system)) {
                assertClose(pinv.adjoint().times(c), f.solveAdjoint(c), 1e-11);
            }
        }
    }

    /** A last column joins the blocks, so that they cannot be solved apart. */
    @Test
    void findsManyHiddenDependencesInOneComponent() {
        Matrix t = Gallery.tridiag(55, 0, 1, -2);
        Matrix blocks = Matrices.kron(Matrices.speye(9), Matrices.vertcat(t, t.row(0)));
        Matrix a = Matrices.horzcat(blocks, Matrices.repmat(Matrices.speye(56).column(55), 9, 1));
        Matrix b = randomDense(ElementType.DOUBLE, a.rows(), 1, 2);
        assertClose(Systems.bySvd(a, b, 1e-12), Solve.mldivide(a, b), 1e-11);
    }

    /** Whether QR sees this rank depends on its ordering. If not, the inverse of R is too large even to look into. */
    @Test
    void anAbsurdConditionGivesTheRightAnswerOrAnError() {
        Matrix t = Gallery.tridiag(2500, 0, 1, -2);
        Matrix nullVector = Matrices.linspace(0, 2499, 2500).transpose().map(k -> Math.pow(0.5, k));
        Matrix y = randomDense(ElementType.DOUBLE, 2500, 1, 6);
        Matrix x = y.minus(nullVector.times(nullVector.transpose().times(y).divide(4.0 / 3)));
        for (Matrix a : List.of(Matrices.vertcat(t, t.row(0)), t.withType(MatrixType.SINGULAR))) {
            try {
                assertClose(x, Solve.mldivide(a, a.times(x)));
            } catch (NumericalException e) {
                assertTrue(e.getMessage().contains("full(A)"), e.getMessage());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void denseSystemsWithRepeatedColumns(ElementType type) {
        Matrix half = randomDense(type, 9, 3, 3);
        Matrix a = Matrices.horzcat(half, Matrices.zeros(9, 2, type));
        for (Matrix system : List.of(a, a.adjoint())) {
            Matrix b = randomDense(type, system.rows(), 2, 4);
            Matrix expected = Systems.bySvd(system, b, 1e-5);
            assertClose(expected, assertSilent(() -> Solve.mldivide(system, b)));
            try (Decomposition f = Solve.decomposition(system)) {
                assertEquals(SolveMethod.DENSE_SVD, f.method());
                assertClose(expected, f.solve(b));
            }
        }
    }

    @Test
    void aNearlySingularDenseMatrixKeepsItsLuAnswerUnlessAsked() {
        Matrix a = matrix("1 1; 1e-20 -1e-20");
        Matrix b = matrix("2; 2e-20");
        List<String> nearly = List.of(Warning.NEARLY_SINGULAR_MATRIX);
        assertClose(matrix("2; 0"), assertWarns(nearly, () -> Solve.mldivide(a, b)));
        SolveOptions manual = SolveOptions.defaults().nearlySingular(SolveOptions.NearlySingular.MINIMUM_NORM);
        assertClose(matrix("1; 1"), assertWarns(nearly, () -> Solve.mldivide(a, b, manual)));
        assertRefused(InvalidArgumentException.class, "dense", () -> Solve.mldivide(a.sparse(), b, manual));
    }

    @Test
    void matricesThatAreNotFinite() {
        Matrix b = matrix("1; 2");
        assertIdentical(matrix("1; 0"), assertWarns(SINGULAR, () -> Solve.mldivide(matrix("1 Inf; 2 3"), b)));
        assertIdentical(matrix("0; 0; 0"), Solve.mldivide(matrix("1 Inf 1; 2 3 1"), b));
        assertIdentical(matrix("NaN; NaN; NaN"), Solve.mldivide(matrix("1 NaN 1; 2 3 1"), b));
        assertIdentical(
                matrix("NaN; NaN; NaN"), Solve.mldivide(matrix("1 NaN 1; 2 3 1").sparse(), b));
    }

    @Test
    void extremeScalesDoNotChangeTheSolution() {
        Matrix a = matrix("1 2; 3 4; 5 7");
        Matrix b = matrix("1; 0; 2");
        for (double scale : new double[] {1e-290, 1e290}) {
            assertClose(Solve.mldivide(a, b), Solve.mldivide(a.times(scale), b.times(scale)), 1e-13);
            assertClose(Solve.mldivide(a, b), Solve.mldivide(a.sparse().times(scale), b.times(scale)), 1e-13);
        }
    }
}
