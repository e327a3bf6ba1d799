package dev.backslash.spectral;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.TestMatrices.inPrecision;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDefinite;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BalanceTest {
    /** Badly scaled, with rows and columns that isolate eigenvalues at both ends, in a shuffled order. */
    private static Matrix reducible(ElementType type, long seed) {
        Matrix core = Matrices.vertcat(
                Matrices.zeros(2, 9),
                Matrices.horzcat(Matrices.zeros(4, 2), Matrices.ones(4, 7)),
                Matrices.zeros(3, 9));
        Matrix a = randomDense(type, 9, 9, seed)
                .elementTimes(Matrices.ones(9, 9).triu().plus(core));
        Matrix d = Matrices.vector(1, 1, 1, 1e3, 1e-3, 30, 1, 1, 1);
        Matrix p = randomCycle(9, 5);
        return p.times(a.elementTimes(d).elementDivide(d.transpose())).times(p.transpose());
    }

    @ParameterizedTest
    @EnumSource
    void balancingIsAnExactSimilarity(ElementType type) {
        for (Matrix a : List.of(
                reducible(type, 1),
                randomDense(type, 0, 0, 1),
                randomDense(type, 1, 1, 1),
                randomDense(type, 5, 5, 1).tril())) {
            for (Balancing balancing : Balancing.values()) {
                BalanceResult f = Eigen.balance(a, balancing);
                assertIdentical(a.times(f.dd()), f.dd().times(f.aa()));
                assertIdentical(f.dd(), f.p().full().elementTimes(f.scale().transpose()));
                assertEquals(type.real(), f.dd().elementType());
            }
        }
    }

    @Test
    void optionsLimitWhatIsDone() {
        Matrix a = reducible(ElementType.DOUBLE, 1);
        assertAtMost(oneNorm(a) / 100, oneNorm(Eigen.balance(a).aa()), "the balanced norm");
        assertEquals(0, Eigen.balance(a).aa().subMatrix(6, 9, 0, 6).nnz());
        assertIdentical(Matrices.ones(9, 1), Eigen.balance(a, Balancing.PERMUTE).scale());
        assertIdentical(Matrices.eye(9), Eigen.balance(a, Balancing.SCALE).p());
        assertIdentical(a, Eigen.balance(a, Balancing.NONE).aa());
    }

    @ParameterizedTest
    @EnumSource
    void pencil(ElementType type) {
        for (Balancing balancing : Balancing.values()) {
            assertBalances(
                    randomCycle(9, 8).times(reducible(type, 1)),
                    randomCycle(9, 8).times(reducible(type, 2)),
                    balancing);
            for (int n : new int[] {0, 1, 2, 5}) {
                assertBalances(
                        randomDense(type, n, n, 1).tril(),
                        randomDense(type, n, n, 2).tril(),
                        balancing);
                assertBalances(Matrices.zeros(n, n, type), Matrices.zeros(n, n, type), balancing);
            }
        }
    }

    private static void assertBalances(Matrix a, Matrix b, Balancing balancing) {
        PencilBalanceResult f = Eigen.balance(a, b, balancing);
        assertClose(f.aa(), f.cc().times(a).times(f.dd()));
        assertClose(f.bb(), f.cc().times(b).times(f.dd()));
        assertEquals(2L * a.rows(), f.cc().nnz() + f.dd().nnz());
    }

    @ParameterizedTest
    @EnumSource
    void conditionNumbers(ElementType type) {
        Matrix a = inPrecision(type, matrix("1 2; 3 4")).times(type.isComplex() ? Complex.I : Complex.ONE);
        assertClose(
                Matrices.ones(2, 1).times(Math.sqrt(34.0 / 33)),
                Eigen.condeig(a).conditions());
        assertClose(
                Matrices.ones(6, 1), Eigen.condeig(randomDefinite(type, 6, 1)).conditions());
        assertTrue(Eigen.condeig(inPrecision(type, matrix("1 1; 0 1")))
                        .conditions()
                        .get(0, 0)
                >= 0.5 / type.eps());
        assertShape(0, 1, Eigen.condeig(Matrices.zeros(0, 0, type)).conditions());
    }

    @Test
    void misuse() {
        Matrix bad = matrix("1 NaN; 2 3");
        assertRefused(InvalidArgumentException.class, "balance: A must not contain", () -> Eigen.balance(bad));
        assertRefused(
                InvalidArgumentException.class,
                "balance: B must not contain",
                () -> Eigen.balance(Matrices.eye(2), bad));
        assertRefused(
                InvalidArgumentException.class, "condeig: A must be a square", () -> Eigen.condeig(matrix("1 2")));
    }
}
