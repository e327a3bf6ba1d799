package dev.backslash.norm;

import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.parity.Octave;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The forms with function handles, which {@code call} cannot carry. */
class EstimatorOperatorParityTest {
    /** Defines {@code handle (M)}, a function in the convention of normest1. */
    private static final String HANDLE = """
            pick = @(flag, forms) forms{strcmp (flag, {"dim", "real", "notransp", "transp"})};
            forms = @(M) {@(x) rows(M), @(x) isreal(M), @(x) M * x, @(x) M' * x};
            handle = @(M) @(flag, x) feval (pick (flag, forms (M)), x);
            """.replace('\n', ' ');

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void normest1OfAPowerTakesOctavesSteps(ElementType type) {
        Matrix b = randomDense(type, 25, 25, 1);
        LinearOperator square = LinearOperator.of(
                25,
                25,
                type,
                x -> b.times(b.times(x)),
                x -> b.adjoint().times(b.adjoint().times(x)));
        Normest1Result result =
                Norms.normest1(square, Normest1Options.defaults().t(1));
        Octave.Answer octave =
                Octave.run(HANDLE + "[nest, v, w, iter] = normest1 (handle (B * B), 1);", Map.of("B", b));
        octave.assertMatches("nest", Matrices.scalar(result.estimate()));
        octave.assertMatches("v", result.v());
        octave.assertMatches("w", result.w());
        octave.assertMatches("iter", Matrices.vector(result.iterations(), result.products()));
    }

    @Test
    void condestOfOperatorsIsOctaves() {
        Matrix a = grid(2, 7, -1.3, -0.7);
        Octave.Answer octave = Octave.run(
                HANDLE + "c = condest (A, handle (inv (A)), 1); both = condest (handle (A), handle (inv (A)), 1);",
                Map.of("A", a.full()));
        CondestOptions options = CondestOptions.defaults().t(1);
        try (Decomposition f = Solve.decomposition(a)) {
            LinearOperator inverse = LinearOperator.of(49, 49, ElementType.DOUBLE, f::solve, f::solveAdjoint);
            octave.assertMatches(
                    "c", Matrices.scalar(Norms.condest(a, inverse, options).estimate()));
            assertEquals(
                    octave.number("both"),
                    Norms.condest(LinearOperator.of(a), inverse, options).estimate(),
                    1e-10);
        }
    }
}
