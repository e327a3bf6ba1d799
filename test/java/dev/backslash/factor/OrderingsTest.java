package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.spectral.Singular;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OrderingsTest {
    private static Matrix permuted(Matrix s, PermutationMatrix p) {
        return p.transpose().times(s).times(p);
    }

    private static long fill(Matrix s, SymbolicType type) {
        return Arrays.stream(Orderings.symbfact(s, type).count()).asLongStream().sum();
    }

    private static int bandwidth(Matrix s) {
        SparseArray a = Storage.sparse(s);
        int width = 0;
        for (int j = 0; j < a.columns(); j++) {
            for (long p = a.start(j); p < a.end(j); p++) {
                width = Math.max(width, Math.abs(a.row(p) - j));
            }
        }
        return width;
    }

    private static Matrix arrow(int n) {
        SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
        for (int k = 0; k < n; k++) {
            builder.add(k, k, n).add(0, k, 1).add(k, 0, 1);
        }
        return builder.build();
    }

    @Test
    void minimumDegreeOrdersReduceFill() {
        assertEquals(2 * 50 - 1, fill(permuted(arrow(50), Orderings.amd(arrow(50))), SymbolicType.SYMMETRIC));
        Matrix grid = permuted(poissonGrid(2, 40), randomCycle(1600, 1));
        assertAtMost(
                fill(grid, SymbolicType.SYMMETRIC) / 4.0,
                (double) fill(permuted(grid, Orderings.amd(grid)), SymbolicType.SYMMETRIC),
                "the fill after amd");
        assertAtMost(
                fill(grid, SymbolicType.COLUMN) / 4.0,
                (double) fill(grid.times(Orderings.colamd(grid).p()), SymbolicType.COLUMN),
                "the fill after colamd");
    }

    @Test
    void colamdEndsWithAPostorder() {
        Matrix a = randomSparse(ElementType.DOUBLE, 90, 70, 2, 3);
        Matrix ordered = a.times(Orderings.colamd(a).p());
        assertArrayEquals(
                Orders.range(0, 70),
                Orderings.etree(ordered, SymbolicType.COLUMN).postorder());
    }

    @Test
    void knobsDecideWhatIsDense() {
        Matrix a = arrow(400).subMatrix(0, 400, 1, 400).tril(300);
        assertEquals(1, Orderings.colamd(a).ignoredRows());
        for (double factor : new double[] {-1, 16, 1e300, Double.POSITIVE_INFINITY}) {
            assertEquals(
                    0,
                    Orderings.colamd(a, ColamdOptions.defaults().denseRows(factor))
                            .ignoredRows());
            assertEquals(
                    0,
                    Orderings.colamd(a.transpose(), ColamdOptions.defaults().denseColumns(factor))
                            .ignoredColumns());
        }
        assertRefused(
                InvalidArgumentException.class,
                "NaN",
                () -> ColamdOptions.defaults().denseRows(Double.NaN));
        assertRefused(
                InvalidArgumentException.class,
                "NaN",
                () -> AmdOptions.defaults().dense(Double.NaN));
    }

    @Test
    void symrcmRecoversTheBandOfAShuffledMatrix() {
        Matrix path = permuted(poissonGrid(1, 200_000), randomCycle(200_000, 2));
        assertEquals(1, bandwidth(permuted(path, Orderings.symrcm(path))));
        Matrix grids = permuted(Matrices.kron(Matrices.speye(3), poissonGrid(2, 20)), randomCycle(1200, 3));
        assertAtMost(21, bandwidth(permuted(grids, Orderings.symrcm(grids))), "the bandwidth");
        assertArrayEquals(
                Orderings.symrcm(grids).columnOrder(),
                Orderings.symrcm(grids.triu(1)).columnOrder());
    }

    @Test
    void symrcmSeesEntriesThatCancelInTheSum() {
        Matrix skew = permuted(grid(1, 30, -1, 1), randomCycle(30, 4));
        assertEquals(1, bandwidth(permuted(skew, Orderings.symrcm(skew))));
    }

    @Test
    void dmpermIsBlockTriangularAndAgreesWithTheRank() {
        for (int seed = 0; seed < 40; seed++) {
            Matrix a = randomSparse(ElementType.COMPLEX_DOUBLE, 8 + seed % 7, 8 + seed % 5, 1 + seed % 3, seed);
            DmpermResult dm = Orderings.dmperm(a);
            Matrix c = dm.p().times(a).times(dm.q());
            int[] r = dm.rowBlocks();
            int[] s = dm.columnBlocks();
            for (int k = 1; k < r.length; k++) {
                assertEquals(0, c.subMatrix(r[k], a.rows(), 0, s[k]).nnz());
            }
            int rank = Orderings.sprank(a);
            assertEquals(rank, dm.coarseRows()[3]);
            assertEquals(
                    rank,
                    Arrays.stream(Singular.singularValues(a.full()).toArray())
                            .filter(v -> v > 1e-11)
                            .count());
            int[] rows = Orderings.maximumMatching(a);
            assertEquals(
                    rank, Arrays.stream(rows).filter(i -> i >= 0).distinct().count());
            for (int j = 0; j < rows.length; j++) {
                assertTrue(rows[j] < 0 || a.getComplex(rows[j], j).abs() > 0);
            }
            for (int k = 0; k < rank; k++) {
                assertTrue(c.getComplex(k, dm.coarseColumns()[1] + k).abs() > 0);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(SymbolicType.class)
    void symbfactAgreesWithEliminationOnBooleans(SymbolicType type) {
        for (int seed = 0; seed < 60; seed++) {
            int n = seed % 20;
            boolean square = type == SymbolicType.SYMMETRIC || type == SymbolicType.LOWER;
            Matrix s = randomSparse(ElementType.DOUBLE, square ? n : seed % 13, n, 1 + seed % 3, seed)
                    .abs();
            boolean[][] r = eliminate(
                    switch (type) {
                        case SYMMETRIC -> s;
                        case LOWER -> s.transpose();
                        case COLUMN -> s.transpose().times(s);
                        case ROW -> s.times(s.transpose());
                    });
            SymbfactResult result = Orderings.symbfact(s, type);
            Matrix pattern = result.r();
            assertShape(r.length, r.length, pattern);
            int[] place = Orders.inverse(result.postorder());
            for (int i = 0; i < r.length; i++) {
                boolean[] row = r[i];
                int[] columns =
                        IntStream.range(0, row.length).filter(j -> row[j]).toArray();
                assertEquals(columns.length, result.count()[i]);
                assertEquals(columns.length > 1 ? columns[1] : -1, result.parent()[i]);
                assertTrue(columns.length == 1 || place[i] < place[columns[1]]);
                for (int j = 0; j < r.length; j++) {
                    assertEquals(row[j] ? 1 : 0, pattern.get(i, j));
                }
            }
            assertArrayEquals(result.parent(), Orderings.etree(s, type).parent());
        }
    }

    private static boolean[][] eliminate(Matrix a) {
        int n = a.rows();
        boolean[][] r = new boolean[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                r[i][j] = i == j || a.get(i, j) != 0;
                for (int k = 0; k < i; k++) {
                    r[i][j] |= r[k][i] && r[k][j];
                }
            }
        }
        return r;
    }

    @Test
    void aFullFactorIsCountedWithoutBeingFormed() {
        int n = 200_000;
        SymbfactResult result = Orderings.symbfact(Matrices.ones(1, n).sparse(), SymbolicType.COLUMN);
        assertEquals(n, result.height());
        assertEquals(
                n * (n + 1L) / 2, Arrays.stream(result.count()).asLongStream().sum());
    }

    @Test
    void valuesDoNotMatter() {
        Matrix odd = matrix("NaN 0 Inf; 0 1 0; -Inf 0 0");
        Matrix plain = matrix("1 0 1; 0 1 0; 1 0 0");
        assertIdentical(Orderings.amd(plain), Orderings.amd(odd));
        assertIdentical(Orderings.symrcm(plain), Orderings.symrcm(odd.toSingle()));
        assertIdentical(Orderings.symbfact(plain).l(), Orderings.symbfact(odd).l());
        assertEquals(3, Orderings.sprank(odd));
    }

    @Test
    void symmetricAnalysesRefuseARectangle() {
        Matrix a = Matrices.speye(2, 3);
        assertRefused(InvalidArgumentException.class, "amd: S must be a square", () -> Orderings.amd(a));
        assertRefused(InvalidArgumentException.class, "symrcm: S must be a square", () -> Orderings.symrcm(a));
        assertRefused(InvalidArgumentException.class, "etree: S must be a square", () -> Orderings.etree(a));
        assertRefused(
                InvalidArgumentException.class,
                "symbfact: S must be a square",
                () -> Orderings.symbfact(a, SymbolicType.LOWER));
    }
}
