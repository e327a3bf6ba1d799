package dev.backslash.iterative;

import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;

/** The coefficients of conjugate gradients, which are those of the Lanczos matrix T of {@code M \ A} (Saad, section 6.7.3). */
final class LanczosRecord {
    private final double scale;
    /** sqrt(r' * (M \ r)) for each residual. */
    private final Series residuals = new Series();

    private final Series stepLengths = new Series();
    private int largestOrder = Integer.MAX_VALUE;

    LanczosRecord(double scale) {
        this.scale = scale;
    }

    void addResidual(double residual) {
        residuals.add(residual);
    }

    /** The steps after a restart belong to another T, and are left out of this one. */
    void close() {
        largestOrder = Math.min(largestOrder, stepLengths.size());
    }

    void addStepLength(double alpha) {
        stepLengths.add(alpha);
    }

    Matrix residuals(int rows) {
        return residuals.column(rows, scale);
    }

    /** The least and greatest eigenvalue of the leading part of T after so many steps. */
    Matrix extremes(int steps) {
        int order = Math.min(steps, largestOrder);
        if (order < 1) {
            return Matrices.ofColumnMajor(1, 2, new double[] {Double.NaN, Double.NaN});
        }
        double[] diagonal = new double[order];
        double[] beside = new double[order];
        double trace = 0;
        for (int k = 0; k < order; k++) {
            diagonal[k] = 1 / stepLengths.get(k);
            if (k > 0) {
                double rootOfBeta = residuals.get(k) / residuals.get(k - 1);
                beside[k] = rootOfBeta / stepLengths.get(k - 1);
                diagonal[k] += rootOfBeta * beside[k];
            }
            trace += diagonal[k];
        }
        return Matrices.ofColumnMajor(1, 2, new double[] {
            eigenvalue(diagonal, beside, 0, trace), eigenvalue(diagonal, beside, order - 1, trace)
        });
    }

    /** Bisects the bit patterns from 0 to the trace, which bounds a definite T. */
    private static double eigenvalue(double[] diagonal, double[] beside, int index, double trace) {
        if (!Double.isFinite(trace)) {
            return Double.NaN;
        }
        long low = 0;
        long high = Double.doubleToLongBits(trace);
        while (high - low > 1) {
            long middle = (low + high) >>> 1;
            if (countUpTo(diagonal, beside, Double.longBitsToDouble(middle)) > index) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return Double.longBitsToDouble(high);
    }

    /** Sylvester: the eigenvalues up to the shift are as many as the pivots of T - shift I that are not positive. */
    private static int countUpTo(double[] diagonal, double[] beside, double shift) {
        int count = 0;
        double pivot = 1;
        for (int k = 0; k < diagonal.length; k++) {
            pivot = diagonal[k] - shift - beside[k] / pivot * beside[k];
            if (pivot <= 0) {
                count++;
                pivot = Math.min(pivot, -Double.MIN_NORMAL);
            }
        }
        return count;
    }
}
