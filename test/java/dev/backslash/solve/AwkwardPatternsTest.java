package dev.backslash.solve;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.backwardError;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;

import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Minimum-norm solves with dense rows, many components or many null vectors. At the larger size, a dense factorisation of
 * that order would take many minutes.
 */
class AwkwardPatternsTest {
    private static Matrix difference(int n) {
        return Gallery.tridiag(n, 0, -1, 1).subMatrix(0, n - 1, 0, n);
    }

    private static Matrix gram(Matrix a) {
        return a.transpose().times(a);
    }

    /** Each has about n columns. */
    static Matrix pattern(String name, int n, ElementType type) {
        int side = (int) Math.sqrt(n);
        Matrix eye = Matrices.speye(side);
        Matrix gradient = Matrices.vertcat(Matrices.kron(eye, difference(side)), Matrices.kron(difference(side), eye));
        Matrix dense = randomDense(type, 2, side * side, 1).sparse();
        Matrix shifted = randomSparse(type, n, n, 1, 2).triu(-3).tril(3).plus(Gallery.tridiag(n, -1, 6, -2));
        return switch (name) {
            case "dense rows" -> Matrices.vertcat(gradient, dense);
            case "dependent dense rows" -> Matrices.vertcat(gradient, dense.times(gram(gradient)));
            case "dense rows and little else" ->
                Matrices.vertcat(
                        Matrices.speye(side * side / 2, side * side), dense, dense, Matrices.sparse(n, side * side));
            case "dense columns" -> Matrices.horzcat(gradient.transpose(), dense.adjoint());
            case "star" ->
                gram(Matrices.horzcat(
                        Matrices.ones(n, 1).sparse(), Matrices.speye(n).negate()));
            case "grid with a hub" ->
                gram(Matrices.vertcat(
                        Matrices.horzcat(gradient, Matrices.sparse(gradient.rows(), 1)),
                        Matrices.horzcat(
                                Matrices.speye(side * side),
                                Matrices.ones(side * side, 1).negate().sparse())));
            case "components" ->
                randomCycle(n / 5 * 5, 3).times(Matrices.kron(Matrices.speye(n / 5), gram(difference(5))));
            case "repeated columns" -> Matrices.kron(shifted, Matrices.ones(2, 2));
            case "curl-curl" ->
                gram(Matrices.horzcat(
                        Matrices.kron(difference(side), Matrices.speye(side - 1)),
                        Matrices.kron(Matrices.speye(side - 1), difference(side))
                                .negate()));
            default -> throw new IllegalArgumentException(name);
        };
    }

    static List<String> names() {
        return List.of(
                "dense rows",
                "dependent dense rows",
                "dense rows and little else",
                "dense columns",
                "star",
                "grid with a hub",
                "components",
                "repeated columns",
                "curl-curl");
    }

    @ParameterizedTest
    @MethodSource("names")
    void agreesWithTheSvd(String name) {
        Matrix a = pattern(
                name,
                name.contains("dense") || name.equals("star") || name.contains("hub") ? 441 : 150,
                ElementType.COMPLEX_DOUBLE);
        Matrix pinv = Systems.bySvd(a, Matrices.eye(a.rows()), 1e-12);
        Matrix b = randomDense(ElementType.COMPLEX_DOUBLE, a.rows(), 2, 4);
        Matrix c = randomDense(ElementType.DOUBLE, a.columns(), 2, 5);
        assertClose(pinv.times(b), Warnings.ignore(() -> Solve.mldivide(a, b)), 1e-10);
        try (Decomposition f = Warnings.ignore(() -> Solve.decomposition(a))) {
            assertClose(pinv.adjoint().times(c), f.solveAdjoint(c), 1e-10);
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void staysSparse(String name) {
        Matrix a = pattern(name, name.equals("curl-curl") ? 10_000 : 40_000, ElementType.DOUBLE);
        Matrix b = randomDense(ElementType.DOUBLE, a.rows(), 1, 6);
        try (Decomposition f = Warnings.ignore(() -> Solve.decomposition(a))) {
            Matrix x = f.solve(b);
            double scale = oneNorm(a) * (oneNorm(a) * oneNorm(x) + oneNorm(b));
            assertAtMost(1e-13 * scale, oneNorm(a.adjoint().times(b.minus(a.times(x)))), "A' r");
            // The least norm means that x lies in the range of A'.
            assertAtMost(
                    1e-12, backwardError(a.adjoint(), f.solveAdjoint(x), x), "the part of x outside the range of A'");
        }
    }
}
