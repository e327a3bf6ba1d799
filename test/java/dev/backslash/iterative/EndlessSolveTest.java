package dev.backslash.iterative;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class EndlessSolveTest {
    @Test
    void aSolveThatGetsNowhereEndsWithoutALimit() {
        KrylovOptions unlimited = KrylovOptions.defaults().maxit(Integer.MAX_VALUE);
        for (int n = 3; n < 9; n++) {
            Matrix cycle = randomCycle(n, n);
            Matrix b = randomDense(ElementType.DOUBLE, n, 1, n);
            for (Supplier<KrylovResult> solve : List.<Supplier<KrylovResult>>of(
                    () -> Krylov.minres(cycle, b, unlimited), () -> Krylov.pcr(cycle, b, unlimited))) {
                KrylovResult result = Warnings.ignore(solve);
                assertEquals(Norms.norm(b.minus(cycle.times(result.x()))) <= 1e-6 * Norms.norm(b), result.converged());
                assertAtMost(1e7, result.resvec().rows(), "the number of steps");
            }
        }
    }
}
