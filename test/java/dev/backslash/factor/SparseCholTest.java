package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SparseCholTest {
    static Matrix definite(ElementType type, int n, int perColumn, long seed) {
        Matrix half = randomSparse(type, n, n, perColumn, seed);
        Matrix a = half.plus(half.adjoint());
        return a.plus(Matrices.speye(n).times(1 + oneNorm(a)));
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void eachTriangleAloneGivesTheFactor(ElementType type) {
        for (int n : new int[] {0, 1, 12, 250}) {
            Matrix a = definite(type, n, 3, n);
            Matrix junk = randomSparse(type, n, n, 2, 9);
            Matrix upper = a.triu().plus(junk.tril(-1));
            Matrix lower = a.tril().plus(junk.triu(1));
            assertTrue(Factor.chol(upper).isSparse());
            assertClose(Factor.chol(a.full()), Factor.chol(upper).full());
            assertClose(
                    Factor.chol(a.full(), Triangle.LOWER),
                    Factor.chol(lower, Triangle.LOWER).full());
            CholResult r = Factor.cholReordered(upper);
            CholResult l = Factor.cholReordered(lower, Triangle.LOWER);
            FactorIdentities.assertUpper(r.factor());
            assertClose(
                    FactorIdentities.reordered(a, r.q()), r.factor().adjoint().times(r.factor()));
            assertClose(
                    FactorIdentities.reordered(a, l.q()),
                    l.factor().times(l.factor().adjoint()));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void failureLeavesWholeRows(ElementType type) {
        for (int n : new int[] {12, 250}) {
            for (int bad : new int[] {0, 1, n / 2, n - 2, n - 1}) {
                Matrix a = definite(type, n, 3, n)
                        .minus(SparseMatrix.builder(n, n).add(bad, bad, 1e3).build());
                for (CholResult f : List.of(Factor.cholPartial(a), Factor.cholReordered(a))) {
                    int k = f.factoredColumns();
                    assertEquals(bad, f.q().columnOrder()[k]);
                    assertShape(k, n, f.factor());
                    assertClose(
                            FactorIdentities.reordered(a, f.q()).subMatrix(0, k, 0, n),
                            f.factor().adjoint().times(f.factor()).subMatrix(0, k, 0, n));
                }
                assertClose(
                        Factor.cholPartial(a).factor().adjoint(),
                        Factor.cholPartial(a, Triangle.LOWER).factor());
            }
        }
    }

    @Test
    void reportsTheTrueFailingColumn() {
        CholResult f = Factor.cholPartial(matrix("4 2 0; 2 2 3; 0 3 1").sparse());
        assertEquals(2, f.factoredColumns());
        assertIdentical(matrix("2 1 0; 0 1 3"), f.factor().full());
        assertEquals(1, Factor.cholPartial(matrix("1 NaN; NaN 1").sparse()).factoredColumns());
        assertShape(0, 3, Factor.cholReordered(Matrices.zeros(3, 3).sparse()).factor());
    }

    @Test
    void reorderingReducesFill() {
        Matrix a = poissonGrid(2, 40);
        assertTrue(Factor.cholReordered(a).factor().nnz() < Factor.chol(a).nnz() / 2);
        assertRefused(InvalidArgumentException.class, "sparse", () -> Factor.cholReordered(matrix("1")));
    }
}
