package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomOfRank;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DenseLdlTest {
    /** Rook pivoting's bound of 2.78, with room for LAPACK's measuring complex entries by |re| + |im|. */
    private static final double BOUND = 2.78 * 2;

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void factorsIndefiniteAndSingularMatrices(ElementType type) {
        for (int n : new int[] {0, 1, 2, 7, 150}) {
            Matrix half = randomDense(type, n, n, n);
            Matrix thin = randomOfRank(type, n, n, 1, n);
            for (Matrix part : List.of(half, half.tril(-1), thin, Matrices.zeros(n, n, type))) {
                Matrix a = part.plus(part.adjoint());
                LdlResult f = Factor.ldl(a.tril().plus(half.triu(1)));
                FactorIdentities.assertLdl(a, f, BOUND);
                assertEquals(type.isSingle(), f.d().elementType().isSingle());
            }
        }
    }

    @Test
    void aZeroDiagonalTakesATwoByTwoPivot() {
        assertIdentical(matrix("0 3; 3 0"), Factor.ldl(matrix("0 3; 3 0")).d());
    }

    @Test
    void badInput() {
        assertRefused(InvalidArgumentException.class, "NaN", () -> Factor.ldl(matrix("1 0; Inf 1")));
        assertRefused(InvalidArgumentException.class, "square", () -> Factor.ldl(matrix("1 0")));
    }
}
