package dev.backslash.function;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDefinite;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RootsAndLogarithmsTest {
    private static final int[] SIZES = {0, 1, 2, 5, 60};

    /** Eigenvalues in a disc about 2, well away from the cut. */
    private static Matrix wellBehaved(ElementType type, int n) {
        return randomDense(type, n, n, n)
                .divide(2 * Math.sqrt(n + 1.0))
                .plus(Matrices.eye(n).times(2));
    }

    @ParameterizedTest
    @EnumSource
    void identities(ElementType type) {
        for (int n : SIZES) {
            for (Matrix a : List.of(wellBehaved(type, n), wellBehaved(type, n).tril(), randomDefinite(type, n, n))) {
                Matrix root = assertSilent(() -> MatrixFunctions.sqrtm(a));
                Matrix log = assertSilent(() -> MatrixFunctions.logm(a));
                Matrix third = MatrixFunctions.mpower(a, 1.0 / 3);
                assertClose(a, root.times(root));
                assertClose(a, MatrixFunctions.expm(log));
                assertClose(a, MatrixFunctions.mpower(third, 3));
                assertClose(root, MatrixFunctions.mpower(a, -1.5).times(a).times(a));
                for (Matrix x : List.of(root, log, third)) {
                    assertEquals(a.elementType(), x.elementType());
                    assertEquals(a.isHermitian(), x.isHermitian());
                }
            }
        }
    }

    @Test
    void theLogarithmUndoesTheExponentialAtEveryDegree() {
        for (double norm : new double[] {1e-7, 1e-3, 0.01, 0.05, 0.1, 0.2, 0.27, 0.4, 1, 3}) {
            Matrix nilpotent = randomDense(ElementType.DOUBLE, 6, 6, 1).triu(1).times(norm);
            assertClose(nilpotent, MatrixFunctions.logm(ExpmTest.reference(nilpotent)));
            Matrix random = randomDense(ElementType.COMPLEX_DOUBLE, 3, 3, 1);
            Matrix x = random.times(norm / oneNorm(random));
            assertAtMost(
                    tolerance(x) * (1 + norm),
                    oneNorm(x.minus(MatrixFunctions.logm(ExpmTest.reference(x)))),
                    "the error");
        }
    }

    @Test
    void defectiveMatrices() {
        Matrix jordan = matrix("4 1 0; 0 4 1; 0 0 4");
        Matrix s = matrix("1 1 0; 0 1 1; 1 1 1");
        UnaryOperator<Matrix> hidden = x -> s.times(x).times(matrix("0 -1 1; 1 1 -1; -1 0 1"));
        Matrix root = matrix("2 0.25 -0.015625; 0 2 0.25; 0 0 2");
        Matrix log =
                matrix("0 0.25 -0.03125; 0 0 0.25; 0 0 0").plus(Matrices.eye(3).times(Math.log(4)));
        for (UnaryOperator<Matrix> f : List.of(UnaryOperator.<Matrix>identity(), hidden)) {
            assertClose(f.apply(root), MatrixFunctions.sqrtm(f.apply(jordan)));
            assertClose(f.apply(root), MatrixFunctions.mpower(f.apply(jordan), 0.5));
            assertClose(f.apply(log), MatrixFunctions.logm(f.apply(jordan)));
            assertClose(f.apply(jordan), MatrixFunctions.mpower(Matrices.scalar(Math.E), f.apply(log)));
        }
    }

    @Test
    void stiffMatricesKeepTheirSmallEntries() {
        Matrix root = matrix("1e-20 1 2; 0 1e-20 3; 0 0 1e10");
        assertClose(
                Matrices.ones(3, 3),
                MatrixFunctions.sqrtm(root.times(root))
                        .plus(Matrices.ones(3, 3).tril(-1))
                        .elementDivide(root.plus(Matrices.ones(3, 3).tril(-1))));
        Matrix log = matrix("-1.125 9e4 1e9 2e13; 0 -1.25 9e4 1e9; 0 0 -1.5 9e4; 0 0 0 -1");
        Matrix found = MatrixFunctions.logm(ExpmTest.reference(log));
        assertClose(log.diag(), found.diag());
        assertClose(log.diag(1), found.diag(1));
        assertClose(log, found, 1e-12);
    }

    @Test
    void negativeEigenvalues() {
        for (Matrix a : List.of(
                matrix("1 2; 3 4"),
                matrix("1 2; 2 1"),
                matrix("-1 1; 0 -1"),
                randomDense(ElementType.DOUBLE, 7, 7, 3).minus(Matrices.eye(7).times(5)))) {
            Matrix log = assertWarns(List.of("Octave:logm:non-principal"), () -> MatrixFunctions.logm(a));
            Matrix root = assertSilent(() -> MatrixFunctions.sqrtm(a));
            assertClose(a, ExpmTest.reference(log), tolerance(a) * oneNorm(log));
            assertClose(a, root.times(root), tolerance(a) * oneNorm(root) * oneNorm(root) / oneNorm(a));
            assertClose(root, MatrixFunctions.mpower(a, 0.5), tolerance(a) * oneNorm(log));
        }
        Matrix nearlyHalfATurn = matrix("0 3.1; -3.1 0");
        assertClose(nearlyHalfATurn, assertSilent(() -> MatrixFunctions.logm(ExpmTest.reference(nearlyHalfATurn))));
    }

    @Test
    void singularMatrices() {
        List<String> singular = List.of("Octave:sqrtm:SingularMatrix");
        Matrix undefined = matrix("NaN NaN; NaN NaN");
        Matrix projection = matrix("0 0.1 0.03; 0 1 0.3; 0 0 0");
        assertClose(projection, assertWarns(singular, () -> MatrixFunctions.sqrtm(projection)));
        assertClose(projection, MatrixFunctions.mpower(projection, 0.3));
        assertIdentical(undefined, assertWarns(singular, () -> MatrixFunctions.sqrtm(matrix("0 1; 0 0"))));
        assertIdentical(undefined, MatrixFunctions.mpower(matrix("0 1; 0 0"), 0.5));
        assertIdentical(undefined, MatrixFunctions.mpower(matrix("1 1; 0 0"), -0.5));
        assertIdentical(
                undefined,
                assertWarns(List.of(Warning.SINGULAR_MATRIX), () -> MatrixFunctions.logm(matrix("1 1; 0 0"))));
        Matrix indexTwo = matrix("0 1 2; 0 4 3; 0 0 0");
        assertClose(
                MatrixFunctions.mpower(indexTwo, 3), MatrixFunctions.mpower(MatrixFunctions.mpower(indexTwo, 1.5), 2));
    }

    @Test
    void theLimitOnSquareRoots() {
        Matrix a = matrix("9 1 2; 0 5 3; 0 0 7");
        LogmResult free = MatrixFunctions.logmWithIterations(a);
        LogmResult limited = assertWarns(
                List.of("backslash:logm:square-root-limit"), () -> MatrixFunctions.logmWithIterations(a, 1));
        assertTrue(free.iterations() > 1);
        assertEquals(1, limited.iterations());
        assertClose(free.x(), limited.x());
        assertRefused(InvalidArgumentException.class, "negative", () -> MatrixFunctions.logmWithIterations(a, -1));
    }

    @Test
    void nonFiniteInputGivesNaNs() {
        for (Matrix a : List.of(matrix("1 Inf; 2 3"), matrix("NaN 1; 2 3"))) {
            for (UnaryOperator<Matrix> f : List.<UnaryOperator<Matrix>>of(
                    MatrixFunctions::sqrtm,
                    MatrixFunctions::logm,
                    x -> MatrixFunctions.mpower(x, 0.5),
                    x -> MatrixFunctions.mpower(matrix("2"), x))) {
                assertIdentical(matrix("NaN NaN; NaN NaN"), Warnings.ignore(() -> f.apply(a)));
            }
        }
    }
}
