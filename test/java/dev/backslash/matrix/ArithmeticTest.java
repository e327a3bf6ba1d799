package dev.backslash.matrix;

import static dev.backslash.matrix.Samples.assertEntries;
import static dev.backslash.matrix.Samples.forEachPair;
import static dev.backslash.matrix.Samples.ofEveryKind;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.InvalidArgumentException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArithmeticTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final Matrix D = Matrices.vector(1, 2, 3).diag();
    private static final Matrix P = PermutationMatrix.ofRowOrder(1, 2, 0);
    private static final Matrix S = matrix("1 0 2; 0 3 0; 4 0 0").sparse();
    private static final Matrix F = Matrices.magic(3);

    @ParameterizedTest
    @CsvSource({"4,4", "5,3", "1,1", "0,3", "2,0"})
    void sumsAndEntrywiseProductsOfEveryPair(int m, int n) {
        forEachPair(ofEveryKind(m, n, 1), ofEveryKind(m, n, 11), (a, b) -> {
            assertEntries(m, n, (i, j) -> a.getComplex(i, j).plus(b.getComplex(i, j)), a.plus(b));
            assertEntries(m, n, (i, j) -> a.getComplex(i, j).minus(b.getComplex(i, j)), a.minus(b));
            assertEntries(m, n, (i, j) -> a.getComplex(i, j).times(b.getComplex(i, j)), a.elementTimes(b));
            Matrix c = b.plus(9);
            assertEntries(m, n, (i, j) -> a.getComplex(i, j).divide(c.getComplex(i, j)), a.elementDivide(c));
            assertIdentical(a.elementDivide(c), c.elementLeftDivide(a));
            assertEquals(
                    a.elementType().promote(b.elementType()).real(),
                    a.plus(b).elementType().real());
        });
    }

    @ParameterizedTest
    @CsvSource({"4,4,4", "5,3,4", "3,5,2", "4,4,1", "1,4,4", "1,4,1", "4,1,3", "3,0,2", "0,3,2", "2,2,0"})
    void productsOfEveryPair(int m, int k, int n) {
        forEachPair(ofEveryKind(m, k, 1), ofEveryKind(k, n, 11), (a, b) -> {
            Samples.Entry dot = (i, j) -> IntStream.range(0, k)
                    .mapToObj(l -> a.getComplex(i, l).times(b.getComplex(l, j)))
                    .reduce(Complex.ZERO, Complex::plus);
            Matrix product = a.times(b);
            assertEntries(m, n, dot, product);
            assertFalse(product.isEmpty() && product.isComplex(), "an empty result is real");
        });
    }

    @Test
    void aOneByOneOperandIsAScalar() {
        forEachPair(ofEveryKind(3, 3, 1), ofEveryKind(1, 1, 11), (a, s) -> {
            Complex value = s.getComplex(0, 0);
            for (Matrix product : List.of(a.times(s), s.times(a), a.elementTimes(s), s.elementTimes(a))) {
                assertEntries(3, 3, (i, j) -> a.getComplex(i, j).times(value), product);
            }
            assertEntries(3, 3, (i, j) -> value.minus(a.getComplex(i, j)), s.minus(a));
            assertEntries(3, 3, (i, j) -> a.getComplex(i, j).divide(value), a.divide(value));
        });
    }

    @Test
    void denseOperandsAreBroadcast() {
        assertIdentical(matrix("11 21 31; 12 22 32"), matrix("1; 2").plus(matrix("10 20 30")));
        assertIdentical(matrix("2 4 8; 3 9 27"), matrix("2; 3").elementPower(matrix("1 2 3")));
        assertShape(0, 3, Matrices.zeros(0, 1).elementPower(matrix("1 2 3")));
        assertRefused(InvalidArgumentException.class, "nonconformant", () -> S.plus(matrix("1 2 3")));
        assertRefused(InvalidArgumentException.class, "nonconformant", () -> F.elementPower(matrix("1 2")));
    }

    @Test
    void resultsHaveOctavesKinds() {
        for (Matrix a :
                List.of(D.plus(D), D.times(D), D.times(2), D.negate(), D.abs(), D.toSingle(), Matrices.kron(D, D))) {
            assertInstanceOf(DiagonalMatrix.class, a);
        }
        for (Matrix a : List.of(P.times(P), P.transpose(), Matrices.kron(P, P), P.toDouble())) {
            assertInstanceOf(PermutationMatrix.class, a);
        }
        for (Matrix a :
                List.of(D.plus(S), P.times(S), S.times(D), S.elementTimes(F), S.elementDivide(F), S.elementPower(2))) {
            assertInstanceOf(SparseMatrix.class, a);
        }
        for (Matrix a : List.of(S.plus(1), S.plus(F), S.times(F), P.times(D), D.elementTimes(D), S.elementPower(0))) {
            assertInstanceOf(DenseMatrix.class, a);
        }
    }

    @Test
    void assumedZerosStayZero() {
        assertIdentical(matrix("Inf 0 0; 0 Inf 0; 0 0 Inf"), D.times(INF));
        assertIdentical(matrix("NaN 0 NaN; 0 NaN 0; NaN 0 0"), S.times(Double.NaN));
        assertIdentical(matrix("Inf 0 Inf; 0 Inf 0; Inf 0 0"), S.divide(0));
        Matrix x = Matrices.vector(INF, 1, Double.NaN);
        assertIdentical(matrix("Inf; 2; NaN"), D.times(x));
        assertIdentical(matrix("1; NaN; Inf"), P.times(x));
        assertIdentical(matrix("NaN; 3; Inf"), S.times(x));
        assertIdentical(matrix("NaN 3 Inf"), x.transpose().times(S));
        assertIdentical(matrix("Inf 1 0 0; 0 0 Inf 1"), Matrices.kron(Matrices.eye(2), matrix("Inf 1")));
        assertIdentical(matrix("NaN 2"), matrix("0 1").sparse().elementTimes(matrix("Inf 2")));
    }

    @Test
    void sparseAndSingleDoNotMix() {
        assertRefused(InvalidArgumentException.class, "single-precision", () -> S.plus(F.toSingle()));
        assertRefused(InvalidArgumentException.class, "single-precision", () -> Matrices.horzcat(F, S, F.toSingle()));
        assertRefused(InvalidArgumentException.class, "always double", S::toSingle);
    }

    @Test
    void powersMatchTheExponentialForm() {
        forEachPair(ofEveryKind(3, 3, 1), ofEveryKind(3, 3, 11), (a, b) -> {
            Matrix base = a.minus(0.25);
            Matrix exponent = b.times(0.5);
            Matrix power = base.elementPower(exponent);
            assertEntries(
                    3,
                    3,
                    (i, j) -> exponent.getComplex(i, j)
                            .times(base.getComplex(i, j).log())
                            .exp(),
                    power);
        });
    }

    @Test
    void powersAtSpecialValues() {
        assertIdentical(matrix("1 1 Inf -8 0"), matrix("1 0 0 -2 0").elementPower(matrix("NaN 0 -1 3 2")));
        assertIdentical(Matrices.scalar(-4), Matrices.scalar(Complex.of(1, 1)).elementPower(4));
        assertIdentical(Matrices.scalar(0), Matrices.scalar(0).elementPower(Matrices.scalar(Complex.of(1, 1))));
        assertClose(
                Matrices.scalar(Complex.of(1, Math.sqrt(3))),
                Matrices.scalar(-8).elementPower(1.0 / 3));
    }

    @Test
    void functionsOfEachEntry() {
        for (Matrix a : Samples.ofEveryShape()) {
            int m = a.rows();
            int n = a.columns();
            assertEntries(m, n, (i, j) -> a.getComplex(i, j).negate(), a.negate());
            assertEntries(m, n, (i, j) -> a.getComplex(i, j).conj(), a.conj());
            assertEntries(m, n, (i, j) -> Complex.of(a.getComplex(i, j).real()), a.real());
            assertEntries(m, n, (i, j) -> Complex.of(a.getComplex(i, j).imag()), a.imag());
            assertEntries(m, n, (i, j) -> Complex.of(a.getComplex(i, j).abs()), a.abs());
            assertEntries(m, n, (i, j) -> a.getComplex(i, j).abs() == 0 ? Complex.ZERO : Complex.ONE, a.spones());
            assertEntries(m, n, a::getComplex, a.full().toSingle());
            assertEntries(m, n, a::getComplex, a.toDouble());
            assertTrue(Matrices.isequal(a, a.sparse()) && Matrices.isequal(a.full(), a));
            assertTrue(Matrices.isequal(a, Matrices.complex(a.real(), a.imag())));
            assertEquals(a.isEmpty(), Matrices.isequal(a, a.plus(1)));
        }
    }

    @Test
    void sumsAreProductsWithOnes() {
        for (Matrix a : Samples.ofEveryShape()) {
            Matrix columnSums = Matrices.ones(1, a.rows()).times(a.toDouble());
            Matrix rowSums = a.toDouble().times(Matrices.ones(a.columns(), 1));
            assertEntries(1, a.columns(), columnSums::getComplex, a.sum(Dimension.COLUMNS));
            assertEntries(a.rows(), 1, rowSums::getComplex, a.sum(Dimension.ROWS));
            assertEntries(a.rows(), 1, rowSums::getComplex, a.sumExtra(Dimension.ROWS));
            assertEquals(a.isSparse(), a.sum().isSparse());
        }
        assertIdentical(Matrices.scalar(0), Matrices.zeros(0, 0).sum());
        assertIdentical(matrix("1; Inf"), matrix("1e100 1 -1e100; 1 Inf 2").sumExtra(Dimension.ROWS));
    }

    @Test
    void traceSumsTheDiagonal() {
        assertEquals(15, F.trace());
        assertEquals(4, S.trace());
        assertEquals(0, P.trace());
        assertEquals(0, Matrices.zeros(0, 0).trace());
        assertEquals(Complex.of(0, 6), D.times(Complex.I).traceComplex());
        assertRefused(InvalidArgumentException.class, "traceComplex", D.times(Complex.I)::trace);
    }

    @ParameterizedTest
    @CsvSource({"3,3,4,4", "2,3,3,2", "1,1,2,3", "0,2,2,2"})
    void kroneckerProductsOfEveryPair(int m, int n, int p, int q) {
        forEachPair(
                ofEveryKind(m, n, 1),
                ofEveryKind(p, q, 11),
                (a, b) -> assertEntries(
                        m * p,
                        n * q,
                        (i, j) -> a.getComplex(i / p, j / q).times(b.getComplex(i % p, j % q)),
                        Matrices.kron(a, b)));
    }

    @Test
    void structuredMatricesOfOrderAMillionAreNeverMadeDense() {
        int n = 1_000_000;
        Matrix d = Matrices.eye(n).times(2);
        Matrix p = randomCycle(n, 1);
        Matrix s = Matrices.speye(n);
        Matrix x = Matrices.ones(n, 1);
        assertEquals(8.0 * n, p.times(d.times(d).plus(d).plus(d).times(x)).sum().get(0, 0));
        assertEquals(n, p.times(s).times(d).elementTimes(p).elementPower(2).nnz());
        assertTrue(d.isHermitian(1e-9) && !p.isSymmetric() && d.isDiag());
        assertEquals(2.0 * n, d.trace());
        assertEquals(1, p.row(5).nnz());
    }

    @Test
    void aSparseProductNeedsNoRoomForEmptyRows() {
        int last = Integer.MAX_VALUE - 1;
        Matrix tall = SparseMatrix.builder(last + 1, 2)
                .add(last, 0, 2)
                .add(7, 1, 3)
                .add(last, 1, 5)
                .build();
        Matrix product = tall.times(matrix("1 0; 10 1").sparse());
        assertEquals(4, product.nnz());
        assertIdentical(matrix("30 3; 52 5"), product.selectRows(7, last).full());
    }
}
