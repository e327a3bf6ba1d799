package dev.backslash.random;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.TooLargeException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.Nonzeros;
import dev.backslash.spectral.Eigen;
import dev.backslash.spectral.Singular;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomMatricesTest {
    private final Rng rng = new Rng(1);

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.3, 1})
    void sprandHasExactlyItsDensity(double density) {
        assertEquals(
                Math.round(density * 6000),
                RandomMatrices.sprand(100, 60, density, rng).nnz());
    }

    @Test
    void sprandCostsOnlyItsEntriesAndSpreadsThemEvenly() {
        Nonzeros entries =
                RandomMatrices.sprand(2_000_000_000, 100_000, 1e-10, rng).find();
        assertEquals(20_000, entries.count());
        Fit.assertFollows(
                i -> i / 2e9,
                Arrays.stream(entries.rowIndices()).asDoubleStream().toArray());
        Fit.assertFollows(
                place -> place / 2e14,
                Arrays.stream(entries.indices()).asDoubleStream().toArray());
        Fit.assertFollows(u -> u, entries.values().toArray());
        assertThrows(TooLargeException.class, () -> RandomMatrices.sprand(1_000_000, 1_000_000, 0.5, rng));
    }

    @ParameterizedTest
    @CsvSource({
        "40,40,0.1",
        "50,20,0.4",
        "20,50,1",
        "2,9,1",
        "300,300,0.02",
        "4000,30,0.004",
        "30,4000,0.004",
        "500,5,0.5"
    })
    void sprandHasTheConditionAskedFor(int m, int n, double density) {
        Matrix a = RandomMatrices.sprand(m, n, density, 1e-3, rng);
        double[] values = Singular.singularValues(a.full()).toArray();
        assertEquals(1, values[0], 1e-13);
        assertEquals(1e-3, values[values.length - 1], 1e-13);
        assertTrue(a.nnz() >= density * m * n);
        assertAtMost(1.25 * density * m * n, (double) a.nnz(), "nnz");
    }

    @Test
    void aVeryTallSprandHasTheConditionAskedFor() {
        Nonzeros entries =
                RandomMatrices.sprand(200_000_000, 3, 1e-5, 0.25, rng).find();
        assertTrue(entries.count() >= 6000);
        int[] rows = entries.rowIndices();
        int[] columns = entries.columnIndices();
        int[] occupied = Arrays.stream(rows).distinct().sorted().toArray();
        double[][] packed = new double[occupied.length][3];
        for (int k = 0; k < rows.length; k++) {
            packed[Arrays.binarySearch(occupied, rows[k])][columns[k]] =
                    entries.values().get(k, 0);
        }
        double[] values = Singular.singularValues(Matrices.of(packed)).toArray();
        assertEquals(1, values[0], 1e-13);
        assertEquals(0.25, values[2], 1e-13);
    }

    @Test
    void sprandHasTheSingularValuesAskedFor() {
        Matrix a = RandomMatrices.sprand(4, 6, 0.8, new double[] {2, 5}, rng);
        assertClose(Matrices.vector(5, 2, 0, 0), Singular.singularValues(a.full()));
        assertEquals(0, RandomMatrices.sprand(4, 6, 0.8, new double[] {0}, rng).nnz());
        assertEquals(7, RandomMatrices.sprand(1, 7, 1, new double[] {3}, rng).nnz());
    }

    /** Wathen's bound, whatever the densities. */
    @Test
    void theDiagonalOfWathensMatrixConfinesItsSpectrum() {
        Matrix a = RandomMatrices.wathen(4, 3, rng);
        double[] values = Eigen.eigenvalues(a.full(), a.diag().diag().full()).toArray();
        assertEquals(51, values.length);
        assertTrue(Arrays.stream(values).allMatch(value -> value > 0.25 - 1e-12 && value < 4.5 + 1e-12));
    }
}
