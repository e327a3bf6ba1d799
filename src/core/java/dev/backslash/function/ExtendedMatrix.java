package dev.backslash.function;

import dev.backslash.internal.threads.Interrupts;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.Arrays;

/** A real matrix of about 32 digits: each entry is the unevaluated sum of two doubles (Dekker, 1971). Stored by columns. */
final class ExtendedMatrix {
    private final int rows;
    private final double[][] high;
    private final double[][] low;

    ExtendedMatrix(int rows, int columns) {
        this.rows = rows;
        high = new double[columns][rows];
        low = new double[columns][rows];
    }

    static ExtendedMatrix of(Matrix a) {
        ExtendedMatrix x = new ExtendedMatrix(a.rows(), a.columns());
        double[] entries = a.toArray();
        for (int j = 0; j < a.columns(); j++) {
            System.arraycopy(entries, j * x.rows, x.high[j], 0, x.rows);
        }
        return x;
    }

    int rows() {
        return rows;
    }

    Matrix rounded() {
        return Matrices.of(high).transpose();
    }

    double norm1() {
        return Arrays.stream(high)
                .mapToDouble(column -> Arrays.stream(column).map(Math::abs).sum())
                .max()
                .orElse(0);
    }

    ExtendedMatrix times(ExtendedMatrix b) {
        ExtendedMatrix product = new ExtendedMatrix(rows, b.high.length);
        for (int j = 0; j < b.high.length; j++) {
            Interrupts.check("expm");
            for (int k = 0; k < b.rows; k++) {
                if (b.high[j][k] != 0) {
                    addMultiple(product.high[j], product.low[j], b.high[j][k], b.low[j][k], high[k], low[k]);
                }
            }
        }
        return product;
    }

    ExtendedMatrix times(double factor) {
        return new ExtendedMatrix(rows, high.length).add(factor, this);
    }

    ExtendedMatrix divide(double divisor) {
        double reciprocal = 1 / divisor;
        return times(reciprocal).add(Math.fma(-reciprocal, divisor, 1) / divisor, this);
    }

    /** this += factor X, in place. */
    ExtendedMatrix add(double factor, ExtendedMatrix x) {
        for (int j = 0; j < high.length; j++) {
            addMultiple(high[j], low[j], factor, 0, x.high[j], x.low[j]);
        }
        return this;
    }

    /** y += c x. The rounding errors of the leading product and sum are found exactly, and join the low parts. */
    private static void addMultiple(double[] y, double[] yLow, double c, double cLow, double[] x, double[] xLow) {
        for (int i = 0; i < y.length; i++) {
            double product = c * x[i];
            double sum = y[i] + product;
            double part = sum - y[i];
            double rest = ((y[i] - (sum - part)) + (product - part))
                    + (yLow[i] + (Math.fma(c, x[i], -product) + (c * xLow[i] + cLow * x[i])));
            double total = sum + rest;
            y[i] = total;
            yLow[i] = rest - (total - sum);
        }
    }
}
