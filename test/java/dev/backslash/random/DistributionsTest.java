package dev.backslash.random;

import static dev.backslash.random.Fit.assertCounts;
import static dev.backslash.random.Fit.assertEquallyOften;
import static dev.backslash.random.Fit.assertFollows;
import static dev.backslash.random.Fit.gammaCdf;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.TestMatrices.matrix;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionsTest {
    private static final int N = 100_000;

    private static List<Rng> bothStyles(double seed) {
        Rng old = new Rng(0);
        Stream.of(Distribution.values()).forEach(stream -> old.setSeed(stream, seed));
        return List.of(new Rng(Double.doubleToLongBits(seed)), old);
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "SINGLE"})
    void uniformNormalAndExponential(ElementType type) {
        for (Rng rng : bothStyles(type.byteSize())) {
            double[] uniform = rng.rand(N, 2, type).toArray();
            assertTrue(Arrays.stream(uniform).allMatch(u -> u > 0 && u < 1));
            assertFollows(u -> u, uniform);
            assertFollows(Fit::normalCdf, rng.randn(N, 4, type).toArray());
            assertFollows(x -> -Math.expm1(-x), rng.rande(N, 4, type).toArray());
        }
    }

    @Test
    void theTailsBeyondTheZigguratsHaveTheirWeightAndShape() {
        Rng rng = new Rng(1);
        int n = 6_000_000;
        double beyond = 2 * Fit.normalCdf(-3.7);
        double[] normal = Arrays.stream(rng.randn(n, 1).toArray())
                .map(Math::abs)
                .filter(x -> x > 3.7)
                .toArray();
        assertEquals(n * beyond, normal.length, 5 * Math.sqrt(n * beyond));
        assertFollows(x -> 1 - 2 * Fit.normalCdf(-x) / beyond, normal);
        double[] exponential =
                Arrays.stream(rng.rande(n, 1).toArray()).filter(x -> x > 7.7).toArray();
        assertEquals(n * Math.exp(-7.7), exponential.length, 5 * Math.sqrt(n * Math.exp(-7.7)));
        assertFollows(x -> -Math.expm1(7.7 - x), exponential);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.5, 0.999, 1, 1.5, 3, 30, 1000})
    void gamma(double shape) {
        for (Rng rng : bothStyles(shape)) {
            assertFollows(gammaCdf(shape), rng.randg(shape, N, 1).toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.5, 3, 9.99, 10, 10.5, 12, 12.5, 40, 1000, 1e6, 1e8, 1.5e8})
    void poisson(double mean) {
        int first = (int) Math.max(0, mean - 8 * Math.sqrt(mean));
        double[] weights = new double[(int) (16 * Math.sqrt(mean)) + 20];
        weights[0] = 1;
        for (int k = 1; k < weights.length; k++) {
            weights[k] = weights[k - 1] * mean / (first + k);
        }
        double total = Arrays.stream(weights).sum();
        for (Rng rng : bothStyles(mean)) {
            double[] sample = rng.randp(mean, N, 1).toArray();
            double[] observed = new double[weights.length];
            for (double count : sample) {
                assertEquals(Math.rint(count), count, 0);
                observed[(int) count - first]++;
            }
            assertCounts(
                    Arrays.stream(weights).map(weight -> N * weight / total).toArray(), observed);
            assertEquals(mean, Arrays.stream(sample).average().orElseThrow(), 5 * Math.sqrt(mean / N));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e12, 9e14, 1e15, 1e20})
    void hugeParametersGiveTheNormalLimit(double mean) {
        Rng rng = new Rng(5);
        for (Matrix sample : List.of(rng.randp(mean, N, 1), rng.randg(mean, N, 1))) {
            assertFollows(x -> Fit.normalCdf((x - mean) / Math.sqrt(mean)), sample.toArray());
        }
    }

    @Test
    void aMatrixOfParametersDrawsAsItsScalarsDo() {
        Matrix parameters = matrix("0.3 12 -1 1e9; 9 0 NaN Inf");
        Rng scalars = new Rng(3);
        double[] each = parameters.toArray();
        assertArrayEquals(
                Arrays.stream(each).map(a -> scalars.randg(a, 1, 1).get(0, 0)).toArray(),
                new Rng(3).randg(parameters).toArray());
        assertArrayEquals(
                Arrays.stream(each).map(l -> scalars.randp(l, 1, 1).get(0, 0)).toArray(),
                new Rng(3).randp(parameters).toArray());
        assertIdentical(matrix("0 NaN NaN NaN"), scalars.randp(matrix("0 -1 NaN Inf")));
        assertIdentical(matrix("NaN NaN NaN NaN"), scalars.randg(matrix("0 -1 NaN Inf")));
        assertTrue(Checks.isFinite(scalars.randg(Matrices.vector(Double.MIN_VALUE, Double.MAX_VALUE))));
    }

    @Test
    void integersAreUnbiasedEvenInTheWidestRanges() {
        Rng rng = new Rng(2);
        double[] observed = new double[7];
        Arrays.stream(rng.randi(-3, 3, N, 1).toArray()).forEach(k -> observed[(int) k + 3]++);
        assertEquallyOften(observed);
        long wide = 3L << 51;
        double[] sample = rng.randi(wide, N, 1).toArray();
        double[] residues = new double[3];
        Arrays.stream(sample).forEach(k -> residues[(int) (k % 3)]++);
        assertEquallyOften(residues);
        assertFollows(k -> k / (double) wide, sample);
        assertFollows(
                k -> k / 0x1p62,
                Arrays.stream(rng.randpermLong(1L << 62, N)).asDoubleStream().toArray());
    }

    @ParameterizedTest
    @CsvSource({"4,4", "13,2"})
    void everyArrangementIsEquallyLikely(int n, int m) {
        Rng rng = new Rng(4);
        Map<String, Double> counts = new HashMap<>();
        for (int k = 0; k < 30_000; k++) {
            counts.merge(Arrays.toString(rng.randperm(n, m)), 1.0, Double::sum);
        }
        assertEquals(IntStream.rangeClosed(n - m + 1, n).reduce(1, Math::multiplyExact), counts.size());
        assertEquallyOften(counts.values().stream().mapToDouble(count -> count).toArray());
    }

    @Test
    void streamsFromOneSeedAreUnrelated() {
        for (Rng rng : bothStyles(42)) {
            List<Matrix> streams = List.of(
                    rng.rand(N, 1), rng.randn(N, 1).abs(), rng.rande(N, 1), rng.randg(1, N, 1), rng.randp(3, N, 1));
            Matrix x = Matrices.horzcat(streams.toArray(Matrix[]::new));
            Matrix centred = x.minus(x.sum().divide(N));
            Matrix unit = centred.elementDivide(centred.elementPower(2).sum().elementPower(0.5));
            assertArrayEquals(
                    Matrices.eye(5).toArray(), unit.transpose().times(unit).toArray(), 5 / Math.sqrt(N));
        }
    }

    @Test
    void theTestsNoticeAWrongDistribution() {
        Rng rng = new Rng(6);
        assertThrows(
                AssertionError.class,
                () -> assertFollows(Fit::normalCdf, rng.randn(N, 4).times(1.02).toArray()));
        assertThrows(
                AssertionError.class,
                () -> assertFollows(gammaCdf(3), rng.randg(3.1, N, 1).toArray()));
    }
}
