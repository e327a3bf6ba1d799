package dev.backslash.function;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.spectral.EigResult;
import dev.backslash.spectral.Eigen;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExpmTest {
    /** Taylor's series with scaling and squaring in 120 digits, on the real form [re -im; im re]. */
    static Matrix reference(Matrix a) {
        int n = a.rows();
        if (a.isComplex()) {
            Matrix e = reference(Matrices.vertcat(
                    Matrices.horzcat(a.real(), a.imag().negate()), Matrices.horzcat(a.imag(), a.real())));
            return Matrices.complex(e.subMatrix(0, n, 0, n), e.subMatrix(n, 2 * n, 0, n));
        }
        int squarings = Math.max(0, Math.getExponent(oneNorm(a)) + 9);
        BigDecimal[][] sum = exact(Matrices.zeros(n, n));
        BigDecimal[][] x = exact(a.toDouble().times(Math.scalb(1.0, -squarings)));
        for (int k = 20; k > 0; k--) {
            sum = product(x, sum, k);
            for (int i = 0; i < n; i++) {
                sum[i][i] = sum[i][i].add(BigDecimal.ONE);
            }
        }
        for (int k = 0; k < squarings; k++) {
            sum = product(sum, sum, 1);
        }
        return Matrices.of(Arrays.stream(sum)
                .map(row ->
                        Arrays.stream(row).mapToDouble(BigDecimal::doubleValue).toArray())
                .toArray(double[][]::new));
    }

    private static BigDecimal[][] exact(Matrix a) {
        return Arrays.stream(a.toRows())
                .map(row -> Arrays.stream(row).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new))
                .toArray(BigDecimal[][]::new);
    }

    private static BigDecimal[][] product(BigDecimal[][] a, BigDecimal[][] b, int divisor) {
        MathContext digits = new MathContext(120);
        BigDecimal[][] c = new BigDecimal[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                BigDecimal sum = BigDecimal.ZERO;
                for (int k = 0; k < a.length; k++) {
                    sum = sum.add(a[i][k].multiply(b[k][j]), digits);
                }
                c[i][j] = sum.signum() == 0 ? BigDecimal.ZERO : sum.divide(BigDecimal.valueOf(divisor), digits);
            }
        }
        return c;
    }

    @ParameterizedTest
    @EnumSource
    void everyDegreeAgreesWithHighPrecision(ElementType type) {
        for (double norm : new double[] {1e-9, 0.012, 0.2, 0.9, 2, 4, 30}) {
            Matrix random = randomDense(type, 3, 3, 1);
            Matrix a = random.times(norm / oneNorm(random));
            assertClose(reference(a), MatrixFunctions.expm(a));
            assertClose(reference(a.tril()), MatrixFunctions.expm(a.tril()));
            assertEquals(type, MatrixFunctions.expm(a).elementType());
        }
    }

    @Test
    void defectiveStiffAndBadlyScaledMatrices() {
        for (String text : List.of(
                "2 1 0; 0 2 1; 0 0 2",
                "3 -1; 1 1",
                "0 6 0 0; 0 0 6 0; 0 0 0 6; 0 0 0 0",
                "1 1e17; 0 1",
                "1 1e8; 0 -1",
                "1.00001 1; 0 0.99999",
                "-1 1e4 1e8; 0 -1e7 1e4; 0 0 -2",
                "-1e6 0 0; 1e6 -1e-3 0; 0 1e-3 0",
                "0 1e-8 0; -20066666666.666668 -3 2e10; 66.66666666666667 0 -66.66666666666667",
                "-800 1e300; 0 -801")) {
            Matrix a = matrix(text);
            Matrix expected = text.contains("e300")
                    ? matrix("0 1; 0 0").times(Math.exp(-400) * 1e300 * Math.exp(-400) * -Math.expm1(-1))
                    : reference(a);
            assertClose(expected, MatrixFunctions.expm(a), text.contains("66.6") ? 2e-13 : tolerance(a));
        }
        // Its condition number is 441, and its Taylor series cancels nine digits.
        assertClose(
                reference(matrix("-49 24; -64 31")), MatrixFunctions.expm(matrix("-49 24; -64 31")), 441 * 4 * 0x1p-52);
    }

    @Test
    void aLargeSkewMatrixGivesARotation() {
        Matrix half = randomDense(ElementType.COMPLEX_DOUBLE, 170, 170, 1);
        Matrix a = half.minus(half.adjoint());
        EigResult eig = Eigen.eig(a.times(Complex.I));
        Matrix phases = Shortcuts.ofDiagonal(
                eig.valueMatrix(), lambda -> lambda.times(Complex.I).negate().exp());
        assertClose(eig.vectors().times(phases).times(eig.vectors().adjoint()), MatrixFunctions.expm(a));
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void estimatedNormsServeALargeMatrix(ElementType type) {
        Matrix block = randomDense(type, 3, 3, 1).divide(2);
        Matrix shuffle = randomCycle(303, 1);
        UnaryOperator<Matrix> repeated =
                x -> shuffle.times(Matrices.kron(Matrices.eye(101).full(), x)).times(shuffle.transpose());
        assertClose(repeated.apply(reference(block)), MatrixFunctions.expm(repeated.apply(block)), tolerance(block));
        assertClose(repeated.apply(block), MatrixFunctions.logm(repeated.apply(reference(block))));
    }

    @Test
    void extremesEndPromptly() {
        assertIdentical(Matrices.zeros(2, 2), MatrixFunctions.expm(matrix("-2e300 1e300; 1e300 -2e300")));
        assertIdentical(Matrices.zeros(2, 2), MatrixFunctions.expm(matrix("-1.7e308 1e308; 1e308 -1.7e308")));
        assertIdentical(matrix("1 1e308; 0 1"), MatrixFunctions.expm(matrix("0 1e308; 0 0")));
        assertIdentical(matrix("Inf Inf; Inf Inf"), MatrixFunctions.expm(matrix("1000 2000; 3000 4000")));
        assertIdentical(matrix("NaN NaN; NaN NaN"), MatrixFunctions.expm(matrix("1 Inf; 2 3")));
        assertIdentical(matrix("0 0; 0 1"), MatrixFunctions.expm(matrix("-Inf 0; 0 0")));
        assertShape(0, 0, MatrixFunctions.expm(Matrices.zeros(0, 0)));
        assertRefused(
                InvalidArgumentException.class, "expm: A must be a square", () -> MatrixFunctions.expm(matrix("1 2")));
    }
}
