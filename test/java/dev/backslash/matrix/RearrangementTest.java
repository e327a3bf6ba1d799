package dev.backslash.matrix;

import static dev.backslash.matrix.Samples.assertEntries;
import static dev.backslash.matrix.Samples.forEachPair;
import static dev.backslash.matrix.Samples.ofEveryKind;
import static dev.backslash.matrix.Samples.ofEveryShape;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RearrangementTest {
    @Test
    void transposesAndReshapes() {
        for (Matrix a : Stream.concat(ofEveryShape().stream(), ofEveryKind(37, 70, 1).stream())
                .toList()) {
            int m = a.rows();
            int n = a.columns();
            assertEntries(n, m, (i, j) -> a.getComplex(j, i), a.transpose());
            assertEntries(n, m, (i, j) -> a.getComplex(j, i).conj(), a.adjoint());
            assertEntries(n, m, (i, j) -> a.getComplex((j * n + i) % m, (j * n + i) / m), a.reshape(n, m));
            assertEquals(a.getClass(), a.adjoint().getClass());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {Integer.MIN_VALUE, -5, -1, 0, 2, 9, Integer.MAX_VALUE})
    void triangles(int k) {
        for (Matrix a : ofEveryShape()) {
            assertEntries(a.rows(), a.columns(), (i, j) -> j - i <= k ? a.getComplex(i, j) : Complex.ZERO, a.tril(k));
            assertEntries(a.rows(), a.columns(), (i, j) -> j - i >= k ? a.getComplex(i, j) : Complex.ZERO, a.triu(k));
        }
        Matrix full = randomDense(ElementType.COMPLEX_SINGLE, 5, 4, 1);
        assertIdentical(full.tril(k).find().values(), full.trilPacked(k));
        assertIdentical(full.triu(k).find().values(), full.triuPacked(k));
    }

    @ParameterizedTest
    @ValueSource(ints = {-2, 0, 1})
    void diagBuildsWhatItExtracts(int k) {
        for (Matrix v : ofEveryKind(4, 1, 1)) {
            Matrix a = v.diag(k);
            int n = 4 + Math.abs(k);
            assertEntries(n, n, (i, j) -> j - i == k ? v.getComplex(Math.min(i, j), 0) : Complex.ZERO, a);
            assertIdentical(v, a.diag(k));
            assertEquals(v.isSparse(), a.diag(k).isSparse());
        }
    }

    @Test
    void subMatrices() {
        int[] rows = {4, 0, 0, 2, 1, 3};
        int[] columns = {3, 3, 1};
        for (Matrix a : ofEveryKind(5, 5, 1)) {
            assertEntries(6, 3, (i, j) -> a.getComplex(rows[i], columns[j]), a.subMatrix(rows, columns));
            assertEntries(3, 6, (i, j) -> a.getComplex(columns[i], rows[j]), a.subMatrix(columns, rows));
            assertEntries(1, 3, (_, j) -> a.getComplex(4, columns[j]), a.subMatrix(new int[] {4}, columns));
            assertEntries(3, 2, (i, j) -> a.getComplex(i + 1, j + 2), a.subMatrix(1, 4, 2, 4));
            assertEntries(3, 2, a::getComplex, a.subMatrix(0, 3, 0, 2));
            assertEntries(1, 5, (_, j) -> a.getComplex(2, j), a.row(2));
            assertEntries(2, 1, (i, _) -> a.getComplex(2 + i, 1 + 2 * i), a.entries(7, 18));
            assertShape(0, 3, a.subMatrix(new int[0], columns));
            assertRefused(InvalidArgumentException.class, "out of range", () -> a.subMatrix(new int[] {5}, columns));
            assertRefused(InvalidArgumentException.class, "out of range", () -> a.entries(25));
            assertRefused(InvalidArgumentException.class, "not a range", () -> a.subMatrix(2, 1, 0, 1));
        }
    }

    @Test
    void aReorderedIdentityOrPermutationIsAPermutation() {
        int[] all = {0, 1, 2, 3};
        int[] order = {2, 0, 3, 1};
        for (Matrix a : List.of(Matrices.eye(4), randomCycle(4, 1))) {
            assertIdentical(
                    a.full().subMatrix(order, all), assertInstanceOf(PermutationMatrix.class, a.subMatrix(order, all)));
            assertIdentical(
                    a.full().subMatrix(all, order), assertInstanceOf(PermutationMatrix.class, a.subMatrix(all, order)));
        }
        assertInstanceOf(DiagonalMatrix.class, Matrices.eye(4).subMatrix(0, 2, 0, 3));
    }

    @Test
    void concatenation() {
        forEachPair(ofEveryKind(3, 3, 1), ofEveryKind(3, 2, 11), (a, b) -> {
            Matrix joined = Matrices.horzcat(a, Matrices.zeros(0, 0), b);
            assertEntries(3, 5, (i, j) -> j < 3 ? a.getComplex(i, j) : b.getComplex(i, j - 3), joined);
            assertIdentical(joined.transpose(), Matrices.vertcat(Matrices.zeros(1, 0), a.transpose(), b.transpose()));
            assertEquals(a.isSparse() || b.isSparse(), joined.isSparse());
            assertRefused(InvalidArgumentException.class, "3x3 against 3x2", () -> Matrices.vertcat(a, b));
        });
        assertShape(0, 0, Matrices.horzcat());
        assertShape(0, 0, Matrices.horzcat(Matrices.zeros(1, 0), Matrices.zeros(0, 1)));
        assertShape(0, 5, Matrices.horzcat(Matrices.zeros(0, 2), Matrices.zeros(0, 3)));
    }

    @Test
    void repetition() {
        for (Matrix a : ofEveryShape()) {
            Matrix tiled = Matrices.repmat(a, 3, 2);
            assertEntries(3 * a.rows(), 2 * a.columns(), (i, j) -> a.getComplex(i % a.rows(), j % a.columns()), tiled);
            assertEquals(a.isSparse(), tiled.isSparse());
            assertShape(a.rows(), 0, Matrices.repmat(a, 1, 0));
        }
        assertIdentical(
                matrix("3 3 1"), Matrices.repelems(matrix("1 2; 3 4"), new long[] {1, 2, 0}, new int[] {2, 0, 1}));
    }

    @Test
    void findAndSparseAreInverses() {
        for (Matrix a : ofEveryShape()) {
            Nonzeros found = a.find();
            assertEquals(a.nnz(), found.count());
            assertIdentical(
                    a,
                    Matrices.sparse(found.rowIndices(), found.columnIndices(), found.values(), a.rows(), a.columns()));
            assertIdentical(found.values(), a.entries(found.indices()));
        }
        Matrix a = matrix("0 5 0; 7 0 9");
        assertArrayEquals(new long[] {1, 2}, a.findFirst(2).indices());
        assertArrayEquals(new long[] {2, 5}, a.findLast(2).indices());
        assertEquals(3, a.findLast(10).count());
    }

    @Test
    void aTallSparseMatrixCostsOnlyItsEntries() {
        int m = Integer.MAX_VALUE;
        Matrix a = SparseMatrix.builder(m, 3).add(m - 1, 2, 5).add(0, 0, 1).build();
        assertArrayEquals(new long[] {0, 3L * m - 1}, a.plus(a).find().indices());
        assertIdentical(matrix("5 0; 0 1"), a.subMatrix(new int[] {m - 1, 0}, new int[] {2, 0}));
        assertEquals(m - 3, a.bandwidth().lower());
        assertIdentical(matrix("1 0 5"), a.sum());
    }
}
