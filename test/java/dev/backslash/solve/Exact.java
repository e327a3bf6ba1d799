package dev.backslash.solve;

import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** pinv(A) B for small matrices, as the limit of inv(A' A + d I) A' B in 400 digits. It shares no code with the solvers. */
final class Exact {
    private static final MathContext DIGITS = new MathContext(400);
    private static final BigDecimal DAMPING = new BigDecimal("1e-160");

    private Exact() {}

    static Matrix minimumNorm(Matrix a, Matrix b) {
        Matrix m = a.toDouble().full();
        Matrix c = b.toDouble().full();
        if (!m.isComplex() && !c.isComplex()) {
            return real(m, c);
        }
        Matrix parts = real(
                Matrices.vertcat(Matrices.horzcat(m.real(), m.imag().negate()), Matrices.horzcat(m.imag(), m.real())),
                Matrices.vertcat(c.real(), c.imag()));
        int n = a.columns();
        return Matrices.complex(parts.subMatrix(0, n, 0, 1), parts.subMatrix(n, 2 * n, 0, 1));
    }

    private static Matrix real(Matrix a, Matrix b) {
        int n = a.columns();
        BigDecimal[][] normal = new BigDecimal[n][n + 1];
        Arrays.stream(normal).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
        for (double[] row : Matrices.horzcat(a, b).toRows()) {
            BigDecimal[] exact = Arrays.stream(row).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
            for (int i = 0; i < n; i++) {
                for (int j = i; j <= n && row[i] != 0; j++) {
                    normal[i][j] = normal[i][j].add(exact[i].multiply(exact[j]));
                }
            }
        }
        for (int k = 0; k < n; k++) {
            normal[k][k] = normal[k][k].add(DAMPING, DIGITS);
            for (int i = k + 1; i < n; i++) {
                BigDecimal factor = normal[k][i].divide(normal[k][k], DIGITS);
                for (int j = i; j <= n; j++) {
                    normal[i][j] = normal[i][j].subtract(factor.multiply(normal[k][j]), DIGITS);
                }
            }
        }
        BigDecimal[] x = new BigDecimal[n];
        for (int i = n - 1; i >= 0; i--) {
            BigDecimal sum = normal[i][n];
            for (int j = i + 1; j < n; j++) {
                sum = sum.subtract(normal[i][j].multiply(x[j]), DIGITS);
            }
            x[i] = sum.divide(normal[i][i], DIGITS);
        }
        return Matrices.vector(
                Arrays.stream(x).mapToDouble(BigDecimal::doubleValue).toArray());
    }
}
