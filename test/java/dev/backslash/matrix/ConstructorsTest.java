package dev.backslash.matrix;

import static dev.backslash.matrix.Samples.assertEntries;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.TestMatrices.matrix;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.TooLargeException;
import dev.backslash.Warnings;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConstructorsTest {
    @Test
    void arraysGoInAndComeOut() {
        double[][] rows = {{1, 2, 3}, {4, 5, 6}};
        assertArrayEquals(rows, Matrices.of(rows).sparse().toRows());
        assertArrayEquals(
                new double[] {1, 4, 2, 5, 3, 6}, Matrices.of(rows).toSingle().toArray());
        assertEquals(ElementType.SINGLE, Matrices.of(new float[][] {{1}}).elementType());
        Matrix complex = Matrices.of(new Complex[][] {{Complex.I}});
        assertEquals(Complex.I, complex.getComplex(0, 0));
        assertRefused(InvalidArgumentException.class, "complex", () -> complex.get(0, 0));
        assertRefused(InvalidArgumentException.class, "row 1 has 1", () -> Matrices.of(new double[][] {{1, 2}, {3}}));
    }

    @Test
    void buildersSumAndLeaveEarlierResultsAlone() {
        DenseMatrix.Builder dense = DenseMatrix.builder(6, 5);
        SparseMatrix.Builder sparse = SparseMatrix.builder(6, 5);
        SplittableRandom random = new SplittableRandom(1);
        Matrix empty = dense.build();
        for (int k = 0; k < 200; k++) {
            Complex value = Complex.of(random.nextInt(-2, 3), k < 100 ? 0 : random.nextInt(-1, 2));
            int i = random.nextInt(6);
            int j = random.nextInt(5);
            Matrix expected = dense.add(i, j, value).build();
            assertEntries(6, 5, expected::getComplex, sparse.add(i, j, value).build());
        }
        assertEquals(0, empty.nnz());
        assertRefused(InvalidArgumentException.class, "row 6", () -> sparse.add(6, 0, 1));
        assertRefused(InvalidArgumentException.class, "column -1", () -> dense.set(0, -1, 1));
    }

    @Test
    void sparseFromLists() {
        int[] i = {1, 0, 1, 0};
        int[] j = {0};
        assertIdentical(matrix("0 0; 4 0"), Matrices.sparse(i, j, new double[] {1, 2, 3, -2}, 2, 2));
        assertIdentical(matrix("2; 2"), Matrices.sparse(i, j, new double[] {1}, 2, 1));
        assertIdentical(matrix("0; 3"), Matrices.sparse(i, j, matrix("1 2 3 0"), 2, 1, Duplicates.LAST));
        assertRefused(InvalidArgumentException.class, "row 1", () -> Matrices.sparse(i, j, new double[] {1}, 1, 1));
        assertRefused(InvalidArgumentException.class, "one length", () -> Matrices.sparse(i, j, new double[2], 2, 2));
    }

    @Test
    void spdiagsRebuildsWhatItExtracts() {
        for (Matrix a : Samples.ofEveryShape()) {
            int[] d = Matrices.nonzeroDiagonals(a);
            assertIdentical(a, Matrices.spdiags(Matrices.spdiags(a, d), d, a.rows(), a.columns()));
            Matrix replaced = Matrices.spdiags(Matrices.ones(5, 1), new int[] {1}, a);
            assertEntries(a.rows(), a.columns(), (i, j) -> j - i == 1 ? Complex.ONE : a.getComplex(i, j), replaced);
        }
        Matrix v = matrix("1 4 7; 2 5 8; 3 6 9");
        int[] d = {-1, 0, 1};
        assertIdentical(matrix("4 8 0; 1 5 9; 0 2 6; 0 0 3"), Matrices.spdiags(v, d, 4, 3));
        assertIdentical(matrix("4 7 0 0; 2 5 8 0; 0 3 6 9"), Matrices.spdiags(v, d, 3, 4));
        assertIdentical(matrix("8 0; 0 10"), Matrices.spdiags(v, new int[] {0, Integer.MIN_VALUE, 0}, 2, 2));
    }

    @Test
    void toeplitzIsConstantAlongDiagonals() {
        Samples.forEachPair(Samples.ofEveryKind(4, 1, 1), Samples.ofEveryKind(1, 6, 5), (c, r) -> {
            Matrix t = Warnings.ignore(() -> Matrices.toeplitz(c, r));
            assertEntries(4, 6, (i, j) -> i >= j ? c.getComplex(i - j, 0) : r.getComplex(0, j - i), t);
            assertEquals(c.isSparse() || r.isSparse(), t.isSparse());
            Matrix own = Matrices.toeplitz(r);
            assertEntries(6, 6, (i, j) -> i > j ? r.getComplex(0, i - j).conj() : r.getComplex(0, j - i), own);
        });
        assertWarns(List.of("backslash:toeplitz-conflict"), () -> Matrices.toeplitz(matrix("1 2"), matrix("3 4")));
        Matrix stencil =
                SparseMatrix.builder(1, 200_000).add(0, 0, 2).add(0, 1, -1).build();
        assertTrue(Matrices.isequal(Gallery.tridiag(200_000), Matrices.toeplitz(stencil)));
    }

    @Test
    void spacedPoints() {
        assertIdentical(matrix("1 2 3; 5 4 3"), Matrices.linspace(matrix("1 5"), matrix("3"), 3));
        assertIdentical(matrix("7"), Matrices.linspace(1, 7, 1));
        assertShape(1, 0, Matrices.linspace(1, 7, 0));
        assertIdentical(matrix("0 Inf Inf Inf"), Matrices.linspace(0, Double.POSITIVE_INFINITY, 4));
        assertIdentical(matrix("-1e308 -5e307 0 5e307 1e308"), Matrices.linspace(-1e308, 1e308, 5));
        assertIdentical(
                Matrices.linspace(0.7, -0.7, 37),
                Matrices.linspace(-0.7, 0.7, 37).negate());
        assertIdentical(matrix("1 10 100"), Matrices.logspace(0, 2, 3));
        assertEquals(Math.PI, Matrices.logspace(0, Math.PI, 5).get(0, 4), 1e-15);
    }

    @Test
    void magicSquaresAreMagic() {
        for (int n = 3; n <= 23; n++) {
            Matrix m = Matrices.magic(n);
            double sum = n * (n * n + 1) / 2.0;
            assertIdentical(Matrices.ones(1, n).times(sum), m.sum());
            assertIdentical(Matrices.ones(n, 1).times(sum), m.sum(Dimension.ROWS));
            assertEquals(sum, m.trace());
            assertEquals(
                    sum,
                    IntStream.range(0, n)
                            .mapToDouble(k -> m.get(k, m.rows() - 1 - k))
                            .sum());
            assertArrayEquals(
                    Matrices.linspace(1, n * n, n * n).toArray(),
                    Arrays.stream(m.toArray()).sorted().toArray());
        }
        assertEquals(0.2, Matrices.hilb(3).get(2, 2));
    }

    @Test
    void gridMatricesAreKroneckerSums() {
        for (int n : new int[] {1, 2, 3, 7}) {
            Matrix t = Gallery.tridiag(n);
            Matrix eye = Matrices.speye(n);
            assertIdentical(Matrices.kron(t, eye).plus(Matrices.kron(eye, t)), Gallery.poisson(n));
        }
        assertIdentical(matrix("3 6 0; 1 4 7; 0 2 5"), Gallery.tridiag(matrix("1 2"), matrix("3 4 5"), matrix("6 7")));
        assertIdentical(matrix("2 3; 1 2"), Gallery.tridiag(2, 1, 2, 3));
        Matrix x = matrix("2 -2 0; -1 2 -1; 0 -2 2");
        Matrix y = matrix("2 -2; -2 2");
        assertIdentical(
                Matrices.kron(y, Matrices.eye(3)).plus(Matrices.kron(Matrices.eye(2), x)), Gallery.neumann(3, 2));
        assertEquals(7840, Gallery.neumann(1600).plus(Matrices.speye(1600)).nnz());
        assertRefused(InvalidArgumentException.class, "perfect square", () -> Gallery.neumann(5));
    }

    @Test
    void wathensMatrixHoldsTheMassOfItsElements() {
        Matrix densities = matrix("1 2 3; 4 5 6");
        Matrix a = Gallery.wathen(densities);
        assertShape(29, 29, a);
        assertTrue(a.isSymmetric());
        assertEquals(4 * 21, a.sum().sum().get(0, 0), 1e-12); // an element has area 4
    }

    @Test
    void absurdSizesAreRefused() {
        int huge = Integer.MAX_VALUE;
        Matrix column = Matrices.ones(1_000_000, 1);
        List<Runnable> requests = List.of(
                () -> Matrices.zeros(huge, huge),
                () -> Matrices.hilb(huge),
                () -> Matrices.magic(huge),
                () -> Matrices.repmat(column, 10_000, 1),
                () -> Matrices.repmat(column.sparse(), 1000, 1000),
                () -> Matrices.kron(column, column.transpose()),
                () -> Matrices.kron(column.sparse(), column.transpose()),
                () -> Matrices.toeplitz(column),
                () -> Matrices.toeplitz(column.sparse()),
                () -> Matrices.linspace(column, column, huge),
                () -> column.times(column.transpose()),
                () -> column.sparse().times(column.transpose().sparse()),
                () -> column.elementPower(column.transpose()),
                () -> column.diag(1),
                () -> column.diag().full(),
                () -> column.diag().toRows(),
                () -> Matrices.zeros(huge, 0).toRows(),
                () -> Gallery.poisson(100_000));
        requests.forEach(request -> assertThrows(TooLargeException.class, request::run));
    }

    @Test
    void textShowsKindShapeAndEntries() {
        assertEquals(
                "2x2 dense double matrix\n    1  -2.5\n  Inf     4",
                matrix("1 -2.5; Inf 4").toString());
        assertEquals(
                "1x2 sparse double matrix, 1 nonzero\n  (0, 1)  3",
                matrix("0 3").sparse().toString());
        assertEquals(
                "1x1 dense complex double matrix\n  1 - 2i",
                Matrices.scalar(Complex.of(1, -2)).toString());
        assertEquals(10, Matrices.eye(100_000).toString().lines().count());
        assertEquals(22, Matrices.speye(100).toString().lines().count());
        Samples.ofEveryShape().forEach(a -> assertTrue(a.toString().startsWith(a.rows() + "x" + a.columns())));
    }
}
