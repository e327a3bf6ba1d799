package dev.backslash.iterative;

import static dev.backslash.iterative.Solver.inverse;
import static dev.backslash.iterative.Solver.relativeResidual;
import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.backslash.ElementType;
import dev.backslash.factor.IluOptions;
import dev.backslash.factor.Incomplete;
import dev.backslash.factor.IncompleteLuResult;
import dev.backslash.factor.LuincOptions;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.random.RandomMatrices;
import dev.backslash.random.Rng;
import dev.backslash.solve.Solve;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The examples of Octave's manual, in Java. */
class WorkedExamplesTest {
    private static final int N = 10;
    private static final KrylovOptions DEFAULTS = KrylovOptions.defaults();

    private final Matrix a = Gallery.tridiag(N, 1, 2, 1);
    private final Matrix ones = Matrices.ones(N, 1);
    private final Matrix b = a.times(ones);
    private final LinearOperator afun = LinearOperator.of(N, N, ElementType.DOUBLE, a::times);

    private final Matrix diagonal = Matrices.linspace(1, N, N).diag().sparse();
    private final Matrix random = new Rng(1).rand(N, 1);
    private final LinearOperator applyA = LinearOperator.of(
            N,
            N,
            ElementType.DOUBLE,
            x -> Matrices.linspace(1, N, N).transpose().elementTimes(x));

    /** Divides the first k elements by 1 to k. */
    private static Preconditioner applyM(int k) {
        return Preconditioner.applying(LinearOperator.inPlace(N, N, ElementType.DOUBLE, (x, y) -> {
            for (int i = 0; i < N; i++) {
                y.setAtIndex(JAVA_DOUBLE, i, x.getAtIndex(JAVA_DOUBLE, i) / (i < k ? i + 1 : 1));
            }
        }));
    }

    private void assertSolvesTheDiagonal(int mostIterations, KrylovResult result) {
        assertAtMost(1e-6, relativeResidual(diagonal, result.x(), random), "the residual");
        assertAtMost(mostIterations, result.iterations().total(), "iter");
    }

    @Test
    void pcgWithAMatrixOrAFunction() {
        assertClose(ones, Krylov.pcg(a, b).x(), 1e-10);
        assertClose(ones, Krylov.pcg(afun, b).x(), 1e-10);
    }

    @Test
    void pcgWithEachFormOfPreconditioner() {
        Matrix m1 = Incomplete.ichol(a);
        Matrix m2 = m1.adjoint();
        Matrix m = m1.times(m2);
        KrylovOptions options = DEFAULTS.tol(1e-6).maxit(100);
        Preconditioner functions = Preconditioner.applying(inverse(m1)).then(Preconditioner.applying(inverse(m2)));
        for (KrylovResult result : List.of(
                Krylov.pcg(a, b, options.preconditioner(m)),
                Krylov.pcg(afun, b, options.preconditioner(Preconditioner.applying(inverse(m)))),
                Krylov.pcg(a, b, options.preconditioner(m1, m2)),
                Krylov.pcg(afun, b, options.preconditioner(functions)))) {
            assertClose(ones, result.x());
            assertEquals(1, result.iterations().total());
        }
    }

    @Test
    void pcgWithAFunctionThatTakesAParameter() {
        IntFunction<LinearOperator> power = p -> LinearOperator.of(
                N,
                N,
                ElementType.DOUBLE,
                x -> Stream.iterate(x, a::times).skip(p).findFirst().orElseThrow());
        assertAtMost(
                1e-6, relativeResidual(a.times(a), Krylov.pcg(power.apply(2), b).x(), b), "the residual");
    }

    @Test
    void pcgSplitsItsPreconditioner() {
        Matrix m1 = Incomplete.ichol(a.plus(Matrices.eye(N).times(0.1)));
        Matrix m2 = m1.adjoint();
        Matrix reference = Solver.PCG
                .quietly(a, b, DEFAULTS.maxit(2).preconditioner(m1.times(m2)))
                .x();
        Matrix split = Solve.mrdivide(Solve.mldivide(m1, a), m2);
        Matrix y = Solver.PCG
                .quietly(split, Solve.mldivide(m1, b), DEFAULTS.maxit(2))
                .x();
        assertClose(reference, Solve.mldivide(m2, y));
    }

    @ParameterizedTest
    @EnumSource(names = {"PCG", "PCR"})
    void aDiagonalSystem(Solver solver) {
        assertSolvesTheDiagonal(N, solver.solve(diagonal, random, DEFAULTS));
        assertSolvesTheDiagonal(N, solver.solve(applyA, random, DEFAULTS));
        assertSolvesTheDiagonal(3, solver.solve(diagonal, random, DEFAULTS.preconditioner(applyM(N - 2))));
        assertSolvesTheDiagonal(8, solver.solve(diagonal, random, DEFAULTS.preconditioner(applyM(3))));
    }

    @Test
    void pcgWithFullDiagnostics() {
        KrylovResult result = Krylov.pcg(diagonal, random, DEFAULTS.preconditioner(applyM(N - 2)));
        assertShape(4, 1, result.preconditionedResvec());
        assertEquals(1, result.eigest().get(0, 0), 0.1);
        assertEquals(9.5, result.eigest().get(0, 1), 0.5);
    }

    @Test
    void pcgWithLuinc() {
        IncompleteLuResult f =
                Incomplete.luincReordered(diagonal, LuincOptions.defaults().droptol(1e-3));
        KrylovOptions options = DEFAULTS.maxit(500);
        assertSolvesTheDiagonal(
                1,
                Krylov.pcg(
                        diagonal, random, options.preconditioner(f.permutedL().times(f.permutedU()))));
        assertSolvesTheDiagonal(1, Krylov.pcg(diagonal, random, options.preconditioner(f.permutedL(), f.permutedU())));
    }

    @Test
    void bicgOnAFiniteElementMatrixNeedsItsPreconditioner() {
        Matrix wathen = RandomMatrices.wathen(10, 10, new Rng(2));
        Matrix sums = wathen.sum(Dimension.ROWS);
        IncompleteLuResult f = Incomplete.ilu(
                wathen, IluOptions.defaults().type(IluOptions.Type.CROUT).droptol(1e-4));
        KrylovOptions options = DEFAULTS.tol(1e-8).maxit(50);
        Matrix x =
                Krylov.bicg(wathen, sums, options.preconditioner(f.l(), f.u())).x();
        assertAtMost(1e-8, relativeResidual(wathen, x, sums), "the residual");
        assertFalse(Solver.BICG.quietly(wathen, sums, options).converged());
    }

    @Test
    void gmresPreconditionsOnTheLeftAndBicgstabOnTheRight() {
        Matrix g = Gallery.tridiag(N, 105, 200, 95);
        IncompleteLuResult f = Incomplete.ilu(g.plus(Matrices.speye(N).times(9)));
        Matrix m = f.l().times(f.u());
        KrylovOptions once = DEFAULTS.maxit(1);
        assertClose(
                Solver.GMRES.quietly(g, b, once.preconditioner(m)).x(),
                Solver.GMRES
                        .quietly(Solve.mldivide(m, g), Solve.mldivide(m, b), once)
                        .x());
        assertClose(
                Solver.BICGSTAB.quietly(g, b, once.preconditioner(m)).x(),
                Solve.mldivide(
                        m,
                        Solver.BICGSTAB.quietly(Solve.mrdivide(g, m), b, once).x()));
    }
}
