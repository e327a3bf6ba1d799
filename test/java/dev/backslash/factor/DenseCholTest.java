package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDefinite;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DenseCholTest {
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void eachTriangleAloneGivesTheFactor(ElementType type) {
        for (int n : new int[] {0, 1, 6, 150}) {
            Matrix a = randomDefinite(type, n, n);
            Matrix junk = randomDense(type, n, n, 9);
            Matrix r = Factor.chol(a.triu().plus(junk.tril(-1)));
            Matrix l = Factor.chol(a.tril().plus(junk.triu(1)), Triangle.LOWER);
            FactorIdentities.assertUpper(r);
            assertEquals(a.elementType(), r.elementType());
            assertClose(a, r.adjoint().times(r));
            assertClose(r.adjoint(), l);
        }
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void failureLeavesTheFactorOfTheLeadingBlock(ElementType type) {
        for (int bad : new int[] {0, 1, 70, 199}) {
            Matrix dent =
                    SparseMatrix.builder(200, 200).add(bad, bad, 1e4).build().full();
            Matrix a = randomDefinite(type, 200, 1).minus(dent);
            for (Triangle triangle : Triangle.values()) {
                CholResult f = Factor.cholPartial(a, triangle);
                assertFalse(f.isPositiveDefinite());
                assertEquals(bad, f.factoredColumns());
                assertClose(Factor.chol(a.subMatrix(0, bad, 0, bad), triangle), f.factor());
            }
        }
    }

    @Test
    void refusesWhatHasNoFactor() {
        assertRefused(NumericalException.class, "order 3", () -> Factor.chol(matrix("4 2 0; 2 2 3; 0 3 1")));
        assertRefused(NumericalException.class, "order 2", () -> Factor.chol(matrix("1 NaN; NaN 1")));
        assertRefused(InvalidArgumentException.class, "square", () -> Factor.chol(matrix("1 2")));
    }
}
