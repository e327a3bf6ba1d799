package dev.backslash.spectral;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Checks of a few eigenpairs against the equation, and against all the eigenvalues. */
final class EigsAssertions {
    private EigsAssertions() {}

    static Complex[] entries(Matrix column) {
        Complex[] values = new Complex[column.rows()];
        Arrays.setAll(values, i -> column.getComplex(i, 0));
        return values;
    }

    static double[] sorted(Matrix column) {
        return Arrays.stream(column.toArray()).sorted().toArray();
    }

    /** Each pair has a small backward error. */
    static void assertPairs(Matrix a, Matrix b, EigsResult result, double tol) {
        assertTrue(result.converged());
        for (int j = 0; j < result.values().rows(); j++) {
            Matrix x = result.vectors().column(j);
            Complex lambda = result.values().getComplex(j, 0);
            double residual = oneNorm(a.times(x).minus(b.times(x).times(lambda)));
            assertAtMost(tol, residual / ((oneNorm(a) + lambda.abs() * oneNorm(b)) * oneNorm(x)), "the backward error");
        }
    }

    static void assertPairs(Matrix a, EigsResult result) {
        assertPairs(a, Matrices.speye(a.rows()), result, 1e-11);
    }

    /** The values found rank as the best of all do, whichever of two equally good ones was taken. */
    static void assertBest(Complex[] all, ToDoubleFunction<Complex> cost, EigsResult result, double error) {
        double[] found = Arrays.stream(entries(result.values()))
                .mapToDouble(cost)
                .sorted()
                .toArray();
        assertArrayEquals(
                Arrays.stream(all)
                        .mapToDouble(cost)
                        .sorted()
                        .limit(found.length)
                        .toArray(),
                found,
                error);
    }

    /** The eigenvalues of {@code poissonGrid}, ascending. */
    static double[] poissonValues(int dimensions, int side) {
        double[] values = new double[(int) Math.pow(side, dimensions)];
        for (int k = 0; k < values.length; k++) {
            for (int axis = 0, rest = k; axis < dimensions; axis++, rest /= side) {
                values[k] += 2 - 2 * Math.cos((rest % side + 1) * Math.PI / (side + 1));
            }
        }
        Arrays.sort(values);
        return values;
    }

    /** diag(1:n), sparse. */
    static Matrix ramp(int n) {
        return Matrices.vector(IntStream.rangeClosed(1, n).asDoubleStream().toArray())
                .diag()
                .sparse();
    }
}
