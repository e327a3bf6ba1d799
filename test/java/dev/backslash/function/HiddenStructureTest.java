package dev.backslash.function;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.TestMatrices.inPrecision;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.factor.Factor;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.parity.Differs;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** f(S J / S) = S f(J) / S, where the triangular J shows what rounding hides. */
class HiddenStructureTest {
    private static final String INACCURATE = "backslash:inaccurate-matrix-function";
    private static final List<UnaryOperator<Matrix>> ROOTS =
            List.of(MatrixFunctions::sqrtm, HiddenStructureTest::power);
    private static final List<UnaryOperator<Matrix>> ALL =
            List.of(MatrixFunctions::sqrtm, HiddenStructureTest::power, MatrixFunctions::logm);

    private static Matrix power(Matrix a) {
        return MatrixFunctions.mpower(a, 0.3);
    }

    /** A Jordan block of order m, or m copies of its eigenvalue if the coupling is 0, then the eigenvalues 1, 2 and so on. */
    private static Matrix jordan(int n, int m, double lambda, double coupling) {
        Matrix j = Matrices.vector(IntStream.range(0, n)
                        .mapToDouble(k -> k < m ? lambda : k - m + 1)
                        .toArray())
                .diag()
                .full();
        for (int k = 1; k < m; k++) {
            j = j.withEntry(k - 1, k, coupling);
        }
        return j;
    }

    /** A similarity by integer shears, which is exact on small integers. */
    private static UnaryOperator<Matrix> shears(int n, long seed) {
        return a -> {
            Random random = new Random(seed);
            Matrix identity = Matrices.eye(n).full();
            for (int k = 0; k < 2 * n; k++) {
                int i = k % n;
                int j = (i + 1 + random.nextInt(n - 1)) % n;
                int sign = random.nextBoolean() ? 1 : -1;
                a = identity.withEntry(i, j, sign).times(a).times(identity.withEntry(i, j, -sign));
            }
            return a;
        };
    }

    /** A unitary similarity, an oblique one, and one that also permutes and mixes units. */
    private static List<UnaryOperator<Matrix>> disguises(ElementType type, int n, long seed) {
        Matrix q = Factor.qr(randomDense(type, n, n, seed).toDouble()).q();
        UnaryOperator<Matrix> unitary = a -> q.times(a).times(q.adjoint());
        Matrix units = Matrices.vector(new Random(seed)
                .ints(n, -25, 26)
                .mapToDouble(k -> Math.scalb(1.0, k))
                .toArray());
        Matrix p = randomCycle(n, seed);
        return List.of(
                unitary,
                shears(n, seed),
                a -> units.diag()
                        .times(p.times(unitary.apply(a)).times(p.transpose()))
                        .times(units.map(unit -> 1 / unit).diag()));
    }

    private static void assertCommutes(ElementType type, List<UnaryOperator<Matrix>> functions, Matrix j, long seed) {
        for (UnaryOperator<Matrix> disguise : disguises(type, j.rows(), seed)) {
            Matrix a = inPrecision(type, disguise.apply(j));
            for (UnaryOperator<Matrix> f : functions) {
                Warnings.ignore(() -> assertClose(
                        disguise.apply(f.apply(j).full()), f.apply(a).toDouble(), type.isSingle() ? 1e-4 : 1e-10));
            }
        }
    }

    private static List<String> warningsOf(Supplier<Matrix> block) {
        List<String> identifiers = new ArrayList<>();
        Warnings.collect(warning -> identifiers.add(warning.identifier()), block);
        return identifiers;
    }

    @ParameterizedTest
    @EnumSource
    @Differs("eigenvalues-on-the-cut")
    void aRepeatedNegativeEigenvalueStaysOnOneBranch(ElementType type) {
        for (int seed = 0; seed < 12; seed++) {
            assertCommutes(type, ALL, jordan(5 + seed % 3, 1 + seed % 4, -1.5, 0), seed);
            assertCommutes(type, ALL, jordan(5 + seed % 3, 2 + seed % 3, -1.5, 1), seed);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRepeatedZeroEigenvalueStaysZero(ElementType type) {
        for (int seed = 0; seed < 12; seed++) {
            assertCommutes(type, ROOTS, jordan(5 + seed % 3, 1 + seed % 4, 0, 0), seed);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aProjectorIsItsOwnRootAndHasNoLogarithm(ElementType type) {
        for (int n : new int[] {3, 8, 40}) {
            Matrix q = Factor.qr(randomDense(type, n, n, n).toDouble()).q().subMatrix(0, n, 0, n / 2);
            Matrix half = inPrecision(type, q.times(q.adjoint()).divide(2));
            Matrix projector = half.plus(half.adjoint());
            for (UnaryOperator<Matrix> f : ROOTS) {
                Matrix root = Warnings.ignore(() -> f.apply(projector));
                assertClose(projector, root);
                assertEquals(type, root.elementType());
            }
            List<String> warnings = warningsOf(() -> MatrixFunctions.logm(projector));
            assertTrue(warnings.contains(Warning.NEARLY_SINGULAR_MATRIX) || warnings.contains(Warning.SINGULAR_MATRIX));
        }
    }

    @Test
    void aHiddenNilpotentBlockHasNoSilentRoot() {
        for (int seed = 0; seed < 15; seed++) {
            for (UnaryOperator<Matrix> disguise : disguises(ElementType.DOUBLE, 7, seed)) {
                Matrix a = disguise.apply(jordan(7, 2 + seed % 5, 0, 1));
                assertFalse(warningsOf(() -> MatrixFunctions.sqrtm(a)).isEmpty());
                assertTrue(!warningsOf(() -> power(a)).isEmpty() || Double.isNaN(power(a).get(0, 0)));
            }
        }
    }

    @Test
    void eigenvaluesThatTheEntriesDetermineAreKept() {
        assertEquals(
                1e-10,
                assertSilent(() -> MatrixFunctions.sqrtm(matrix("1 0; 1 1e-20")))
                        .get(1, 1),
                1e-25);
        assertEquals(
                Math.log(1e-40),
                assertSilent(() -> MatrixFunctions.logm(matrix("1 1e-20; 1e-20 2e-40")))
                        .get(1, 1),
                1e-12);
        assertClose(
                matrix("0 -1; 1 0").times(Math.PI),
                assertSilent(() -> MatrixFunctions.logm(matrix("-1 -1e-16; 1e-16 -1"))));
    }

    @Test
    void aPenaltyGivesTheRootOfTheRestOrAWarning() {
        Matrix path = Gallery.tridiag(12).full();
        for (int held = 0; held < 12; held++) {
            int at = held;
            int[] rest = IntStream.range(0, 12).filter(k -> k != at).toArray();
            Matrix a = path.withEntry(at, at, 1e20);
            if (warningsOf(() -> MatrixFunctions.sqrtm(a)).isEmpty()) {
                assertClose(
                        MatrixFunctions.sqrtm(path.subMatrix(rest, rest)),
                        MatrixFunctions.sqrtm(a).subMatrix(rest, rest),
                        1e-9);
            }
        }
    }

    @Test
    void aRootTooLargeToSquareBackWarns() {
        Matrix a = disguises(ElementType.DOUBLE, 3, 1).getFirst().apply(matrix("-1 1 0; -1e-10 -1 0; 0 0 2"));
        ALL.forEach(f -> assertWarns(List.of(INACCURATE), () -> f.apply(a)));
    }

    @Test
    @Differs("expm-cancellation")
    void shiftedNilpotentMatricesHaveFiniteSeries() {
        for (int seed = 0; seed < 24; seed++) {
            int n = 2 + seed % 4;
            Matrix nilpotent = jordan(n, n, 0, Math.scalb(1.0, 8 + seed));
            UnaryOperator<Matrix> hidden = shears(n, seed);
            for (Complex shift : List.of(Complex.ZERO, Complex.of(-20), Complex.of(3, 2))) {
                Matrix a = hidden.apply(nilpotent).plus(Matrices.eye(n).times(shift));
                Matrix expected = hidden.apply(MatrixFunctions.expm(nilpotent)).times(shift.exp());
                assertClose(expected, assertSilent(() -> MatrixFunctions.expm(a)), 1e-12);
            }
            assertClose(
                    hidden.apply(MatrixFunctions.expm(nilpotent.times(Math.log(3)))),
                    assertSilent(() -> MatrixFunctions.mpower(Matrices.scalar(3), hidden.apply(nilpotent))),
                    1e-12);
        }
        assertIdentical(
                matrix("3000001 -9e6; 1e6 -2999999").toSingle(),
                MatrixFunctions.expm(matrix("3e6 -9e6; 1e6 -3e6").toSingle()));
    }

    @Test
    void nonNormalExponentialsAreRightOrWarn() {
        int silent = 0;
        for (int seed = 0; seed < 20; seed++) {
            int n = 2 + seed % 4;
            Matrix t = jordan(n, n, 0, Math.scalb(1.0, 4 + seed))
                    .minus(jordan(n, 0, 0, 0).times(seed % 3));
            for (UnaryOperator<Matrix> disguise :
                    disguises(ElementType.DOUBLE, n, seed).subList(0, 2)) {
                Matrix a = disguise.apply(t);
                if (warningsOf(() -> MatrixFunctions.expm(a)).isEmpty()) {
                    Matrix expected = ExpmTest.reference(a);
                    assertClose(expected, MatrixFunctions.expm(a), 1e-8);
                    silent += oneNorm(a) > 1e3 ? 1 : 0;
                }
            }
        }
        assertTrue(silent >= 20, "only " + silent + " were solved");
    }
}
