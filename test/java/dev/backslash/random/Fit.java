package dev.backslash.random;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Tests of goodness of fit. A right sampler fails one with a probability of about 1e-6, and the seeds are fixed. */
final class Fit {
    private Fit() {}

    /** Kolmogorov and Smirnov's test, then the chi-square test on cells that shrink towards both tails. */
    static void assertFollows(DoubleUnaryOperator cdf, double[] sample) {
        double[] u = Arrays.stream(sample).map(cdf).sorted().toArray();
        int n = u.length;
        double distance = IntStream.range(0, n)
                .mapToDouble(k -> Math.abs(u[k] - (k + 0.5) / n))
                .max()
                .orElseThrow();
        assertAtMost(2.7, distance * Math.sqrt(n), "the scaled Kolmogorov distance");
        int depth = (int) (Math.log(n / 20.0) / Math.log(2));
        double[] observed = new double[2 * depth];
        double[] expected = new double[2 * depth];
        for (double each : u) {
            observed[
                    Math.min(depth, -Math.getExponent(Math.min(each, 1 - each)) - 1 + (each == 0.5 ? 1 : 0))
                            - 1
                            + (each < 0.5 ? 0 : depth)]++;
        }
        Arrays.setAll(expected, k -> Math.scalb((double) n, -Math.min(k % depth + 2, depth)));
        assertCounts(expected, observed);
    }

    /** Pearson's test; neighbouring cells are joined until 20 are expected. */
    static void assertCounts(double[] expected, double[] observed) {
        double statistic = 0;
        int cells = 0;
        double want = 0;
        double got = 0;
        double remaining = Arrays.stream(expected).sum();
        for (int k = 0; k < expected.length; k++) {
            want += expected[k];
            got += observed[k];
            remaining -= expected[k];
            if ((want >= 20 && remaining >= 20) || k == expected.length - 1) {
                statistic += (got - want) * (got - want) / want;
                cells++;
                want = 0;
                got = 0;
            }
        }
        // Wilson and Hilferty: the cube root of chi-square over its degrees of freedom is nearly normal.
        double variance = 2.0 / (9 * (cells - 1));
        assertAtMost(
                4.8, (Math.cbrt(statistic / (cells - 1)) - 1 + variance) / Math.sqrt(variance), "the chi-square score");
    }

    static void assertEquallyOften(double[] observed) {
        double[] expected = new double[observed.length];
        Arrays.fill(expected, Arrays.stream(observed).average().orElseThrow());
        assertCounts(expected, observed);
    }

    static double normalCdf(double x) {
        return (1 + Math.copySign(gammaCdf(0.5).applyAsDouble(x * x / 2), x)) / 2;
    }

    /** P(a, x) = x^a e^-x / Gamma(a + 1) (1 + x / (a + 1) + x^2 / ((a + 1)(a + 2)) + ...). */
    static DoubleUnaryOperator gammaCdf(double a) {
        double logGamma = logGamma(a + 1);
        return x -> {
            double sum = 0;
            double term = 1;
            for (int k = 1; term > 1e-16 * sum; k++) {
                sum += term;
                term *= x / (a + k);
            }
            return Math.min(1, sum * Math.exp(a * Math.log(x) - x - logGamma));
        };
    }

    private static double logGamma(double x) {
        return x < 30
                ? logGamma(x + 1) - Math.log(x)
                : (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + 1 / (12 * x) - 1 / (360 * x * x * x);
    }
}
