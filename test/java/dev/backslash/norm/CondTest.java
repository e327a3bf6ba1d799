package dev.backslash.norm;

import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.inPrecision;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.solve.Solve;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CondTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void condIsTheProductOfTwoNorms(ElementType type) {
        Matrix a = randomDense(type, 8, 8, 1);
        Matrix inverse = Solve.inv(a);
        for (double p : new double[] {1, 2, 3, INF}) {
            double expected = Norms.norm(a, p) * Norms.norm(inverse, p);
            assertEquals(expected, Norms.cond(a, p), expected * expected * tolerance(a));
        }
        assertEquals(15, Norms.condFro(inPrecision(type, matrix("1 2; 3 4"))), 200 * type.eps());
    }

    @Test
    void aLargeSparseMatrixAgreesWithItsDenseForm() {
        Matrix complex = grid(2, 18, -1.3, -0.7)
                .plus(randomSparse(ElementType.COMPLEX_DOUBLE, 324, 324, 1, 2).times(0.01));
        for (Matrix a : List.of(poissonGrid(2, 18), complex, Matrices.speye(310).times(3))) {
            for (double p : new double[] {1, 2, 3, INF}) {
                assertEquals(1, Norms.cond(a, p) / Norms.cond(a.full(), p), 1e-10);
            }
            assertEquals(1, Norms.condFro(a) / Norms.condFro(a.full()), 1e-10);
        }
        Matrix tall = randomSparse(ElementType.DOUBLE, 500, 200, 9, 3);
        assertEquals(1, Norms.cond(tall) / Norms.cond(tall.full()), 1e-10);
        assertEquals(1, Norms.cond(poissonGrid(2, 120)) * Math.pow(Math.tan(Math.PI / 242), 2), 1e-10);
    }

    @Test
    void singularEmptyAndNonFiniteInput() {
        assertEquals(0, Norms.cond(Matrices.zeros(0, 3)));
        assertEquals(INF, Norms.cond(Matrices.zeros(2, 2)));
        assertEquals(INF, Norms.cond(matrix("1 0 2").diag()));
        assertEquals(INF, assertWarns(List.of(Warning.SINGULAR_MATRIX), () -> Norms.cond(matrix("1 2; 2 4"), 1)));
        Matrix large = Matrices.kron(Matrices.speye(200), matrix("1 2; 2 4").sparse());
        assertEquals(INF, Warnings.ignore(() -> Norms.cond(large, 1)));
        assertTrue(Norms.cond(large) > 1e14);
        assertEquals(Double.NaN, Norms.cond(matrix("1 NaN; 1 2"), 1));
        assertRefused(InvalidArgumentException.class, "Inf or NaN", () -> Norms.cond(matrix("1 NaN; 1 2")));
        assertRefused(InvalidArgumentException.class, "square", () -> Norms.cond(Matrices.ones(2, 3), 1));
    }
}
