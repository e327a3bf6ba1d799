package dev.backslash.solve.internal;

import dev.backslash.internal.array.JavaArrays;
import java.util.Arrays;

/**
 * Curtis and Reid's scaling (1972): the r and c for which r(i) + c(j) fits log2 |a(i, j)| in least squares. It undoes any
 * scaling of both sides, which taking maxima does only for a full matrix.
 */
final class GeometricScaling {
    private static final int MOST_STEPS = 200;
    /** In bits. */
    private static final double TOLERANCE = 0.01;

    private GeometricScaling() {}

    /** By conjugate gradients on the normal equations in z = [r; c], with their diagonal as the preconditioner. */
    static int[] columnExponents(Coefficients a) {
        int m = a.rows();
        long length = (long) m + a.columns();
        double[] counts = JavaArrays.doubles("mldivide", length);
        double[] residual = JavaArrays.doubles("mldivide", length);
        a.forEachExponent((i, j, exponent) -> {
            counts[i]++;
            counts[m + j]++;
            residual[i] += exponent;
            residual[m + j] += exponent;
        });
        Arrays.setAll(counts, k -> Math.max(counts[k], 1));
        double[] z = JavaArrays.doubles("mldivide", length);
        double[] direction = JavaArrays.doubles("mldivide", length);
        double[] product = JavaArrays.doubles("mldivide", length);
        double previous = 1;
        for (int step = 0; step < MOST_STEPS; step++) {
            double size = 0;
            double worst = 0;
            for (int k = 0; k < length; k++) {
                size += residual[k] * residual[k] / counts[k];
                worst = Math.max(worst, Math.abs(residual[k]) / counts[k]);
            }
            if (worst < TOLERANCE) {
                break;
            }
            for (int k = 0; k < length; k++) {
                direction[k] = residual[k] / counts[k] + size / previous * direction[k];
                product[k] = counts[k] * direction[k];
            }
            a.forEachExponent((i, j, _) -> {
                product[i] += direction[m + j];
                product[m + j] += direction[i];
            });
            double stride = size / dot(direction, product);
            for (int k = 0; k < length; k++) {
                z[k] += stride * direction[k];
                residual[k] -= stride * product[k];
            }
            previous = size;
        }
        int[] columns = JavaArrays.ints("mldivide", a.columns());
        Arrays.setAll(columns, j -> (int) Math.round(z[m + j]));
        return columns;
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }
}
