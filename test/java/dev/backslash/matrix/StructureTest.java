package dev.backslash.matrix;

import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.matrix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.InvalidArgumentException;
import java.util.List;
import org.junit.jupiter.api.Test;

class StructureTest {
    @Test
    void bandwidthsAndTheirPredicates() {
        for (Matrix whole : Samples.ofEveryShape()) {
            for (Matrix a : List.of(
                    whole,
                    whole.tril(),
                    whole.triu(-1),
                    whole.tril(1).triu(-2),
                    whole.tril().triu())) {
                int lower = 0;
                int upper = 0;
                for (long place : a.find().indices()) {
                    int offset = (int) (place / a.rows() - place % a.rows());
                    lower = Math.max(lower, -offset);
                    upper = Math.max(upper, offset);
                }
                assertEquals(lower, a.bandwidth().lower());
                assertEquals(upper, a.bandwidth().upper());
                assertTrue(a.isBanded(lower, upper) && a.isBanded(Integer.MAX_VALUE, Integer.MAX_VALUE));
                assertFalse((lower > 0 && a.isBanded(lower - 1, upper)) || (upper > 0 && a.isBanded(lower, upper - 1)));
                assertEquals(lower == 0, a.isTriu());
                assertEquals(upper == 0, a.isTril());
                assertEquals(lower + upper == 0, a.isDiag());
            }
        }
        assertFalse(matrix("1 NaN; 0 1").isDiag());
        assertRefused(
                InvalidArgumentException.class,
                "negative",
                () -> Matrices.eye(2).isBanded(-1, 0));
    }

    @Test
    void symmetriesFollowTheirDefinitions() {
        for (Matrix b : Samples.ofEveryKind(40, 40, 3)) {
            Matrix t = b.transpose();
            Matrix h = b.adjoint();
            Matrix corner = Matrices.sparse(new int[] {39}, new int[] {2}, new double[] {1}, 40, 40);
            Matrix spoiled = b.plus(h).toDouble().plus(corner);
            for (Matrix a : List.of(b, b.plus(t), b.minus(t), b.plus(h), b.minus(h), spoiled, spoiled.transpose())) {
                assertEquals(Matrices.isequal(a, a.transpose()), a.isSymmetric());
                assertEquals(Matrices.isequal(a, a.transpose().negate()), a.isSkewSymmetric());
                assertEquals(Matrices.isequal(a, a.adjoint()), a.isHermitian());
                assertEquals(Matrices.isequal(a, a.adjoint().negate()), a.isSkewHermitian());
                assertEquals(a.isSymmetric(), a.isSymmetric(1e-5));
                assertEquals(a.isSkewSymmetric(), a.isSkewSymmetric(1e-5));
                assertEquals(a.isHermitian(), a.isHermitian(1e-5));
                assertEquals(a.isSkewHermitian(), a.isSkewHermitian(1e-5));
            }
        }
    }

    @Test
    void theToleranceIsRelativeToTheInfinityNorm() {
        for (Matrix a : List.of(matrix("1 2; 3 1"), matrix("1 2; 3 1").sparse().times(1024))) {
            assertTrue(a.isSymmetric(0.25));
            assertFalse(a.isSymmetric(0.24));
            assertRefused(InvalidArgumentException.class, "tol", () -> a.isHermitian(Double.NaN));
        }
        assertTrue(Matrices.zeros(2, 2).isSymmetric(0.1) && Matrices.zeros(0, 0).isHermitian());
        assertFalse(matrix("NaN").isSymmetric()
                || matrix("NaN").isSymmetric(1)
                || Matrices.zeros(1, 2).isSymmetric());
    }
}
