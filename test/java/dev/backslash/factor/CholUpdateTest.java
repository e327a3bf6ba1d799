package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDefinite;
import static dev.backslash.testing.TestMatrices.randomDense;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CholUpdateTest {
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void agreesWithANewFactorisationBothWays(ElementType type) {
        for (int n : new int[] {0, 1, 2, 70}) {
            for (ElementType typeOfA : List.of(type, type.real())) {
                Matrix a = randomDefinite(typeOfA, n, n);
                Matrix u = randomDense(type, n, 1, 5);
                Matrix r = Factor.chol(a);
                Matrix larger = Factor.chol(a.plus(u.times(u.adjoint())));
                Matrix junk = randomDense(typeOfA, n, n, 6).tril(-1);
                assertClose(larger, Factor.cholupdate(r.plus(junk), u));
                assertClose(r, Factor.choldowndate(larger.plus(junk), u));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void takesAnyTriangularFactor(ElementType type) {
        Matrix u = randomDense(type, 5, 1, 1);
        for (Matrix r : List.of(randomDense(type, 5, 5, 2).triu(), Matrices.zeros(5, 5, type))) {
            Matrix updated = Factor.cholupdate(r, u);
            assertClose(
                    r.adjoint().times(r).plus(u.times(u.adjoint())),
                    updated.adjoint().times(updated));
        }
    }

    @Test
    void tellsTheTwoFailuresApart() {
        assertRefused(
                NumericalException.class,
                "not positive",
                () -> Factor.choldowndate(matrix("2 1; 0 1"), matrix("3; 0")));
        assertRefused(
                NumericalException.class,
                "not positive",
                () -> Factor.choldowndate(matrix("2 1; 0 1"), matrix("NaN; 0")));
        assertRefused(
                NumericalException.class, "singular", () -> Factor.choldowndate(matrix("2 1; 0 0"), matrix("1; 0")));
        assertRefused(
                InvalidArgumentException.class, "u is 1x2", () -> Factor.cholupdate(matrix("2 1; 0 1"), matrix("1 0")));
    }
}
