package dev.backslash.solve;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.assertSolves;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.backslash.InvalidArgumentException;
import dev.backslash.Warning;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolveTest {
    @Test
    void anAdjointIsSolvedAsSuch() {
        assertClose(matrix("1; 2"), Solve.mldivide(matrix("2 0; 3 1").adjoint(), matrix("8; 2")));
    }

    @Test
    void emptySystemsGiveZeros() {
        assertShape(0, 2, Solve.mldivide(Matrices.zeros(0, 0), Matrices.zeros(0, 2)));
        assertIdentical(matrix("0; 0"), Solve.mldivide(Matrices.zeros(0, 2), Matrices.zeros(0, 1)));
        assertIdentical(
                matrix("0; 0"),
                Solve.mldivide(
                        Matrices.zeros(0, 2).sparse(), Matrices.zeros(0, 1).sparse()));
        assertShape(0, 1, Solve.mldivide(Matrices.zeros(3, 0), Matrices.ones(3, 1)));
        assertShape(0, 0, Solve.inv(Matrices.zeros(0, 0)));
        assertEquals(1, Solve.det(Matrices.zeros(0, 0)));
        assertEquals(Double.POSITIVE_INFINITY, Solve.rcond(Matrices.zeros(0, 0)));
    }

    @Test
    void scalarsAndDiagonalsDivideSilently() {
        assertIdentical(matrix("Inf; -Inf"), assertSilent(() -> Solve.mldivide(matrix("0"), matrix("1; -1"))));
        assertIdentical(
                matrix("2; 0"), assertSilent(() -> Solve.mldivide(matrix("2 0").diag(), matrix("4; 5"))));
        assertInstanceOf(DiagonalMatrix.class, Solve.mldivide(matrix("2 4").diag(), Matrices.eye(2)));
    }

    @Test
    void mismatchedRowsAreRefused() {
        assertEquals(
                "Octave:nonconformant-args",
                assertRefused(
                                InvalidArgumentException.class,
                                "A is 2x2, B is 3x1",
                                () -> Solve.mldivide(Matrices.ones(2, 2), Matrices.ones(3, 1)))
                        .identifier());
    }

    @Test
    void aForcedTypeReadsOnlyItsPart() {
        Matrix a = matrix("4 1 2; 1 5 3; 7 2 6");
        Matrix b = matrix("1; 2; 3");
        for (Matrix kind : List.of(a, a.sparse())) {
            assertSolves(a.triu(), Solve.mldivide(kind.withType(MatrixType.UPPER), b), b);
            assertSolves(a.tril(), Solve.linsolve(kind, b, LinsolveOption.LT).x(), b);
            assertSolves(
                    a.triu().adjoint(),
                    Solve.linsolve(kind, b, LinsolveOption.UT, LinsolveOption.TRANSA)
                            .x(),
                    b);
            assertSolves(
                    a.tril().adjoint(),
                    Solve.mrdivide(b.adjoint(), kind.withType(MatrixType.LOWER)).adjoint(),
                    b);
        }
        assertSolves(a.tril().triu(), Solve.mldivide(a.sparse().withType(MatrixType.DIAGONAL), b), b);
        assertSolves(a.tril(1).triu(-1), Solve.mldivide(a.sparse().withType(MatrixType.TRIDIAGONAL), b), b);
        assertSolves(a.triu(-1), Solve.mldivide(a.sparse().withType(MatrixType.BANDED, 1, 99), b), b);
        assertRefused(
                InvalidArgumentException.class,
                "exclude",
                () -> Solve.linsolve(a, b, LinsolveOption.LT, LinsolveOption.UT));
    }

    @Test
    void banddenDecidesOnTheBandSolvers() {
        Matrix a = poissonGrid(1, 20);
        SparseParameters off = SparseParameters.defaults()
                .with(SparseParameters.Key.BANDDEN, 1)
                .with(SparseParameters.Key.AUTOAMD, 0);
        assertEquals(MatrixType.TRIDIAGONAL_POSITIVE_DEFINITE, Solve.matrixType(a));
        assertEquals(MatrixType.POSITIVE_DEFINITE, Solve.matrixType(a, off));
        for (Matrix system : List.of(a, grid(1, 20, -1.3, -0.7))) {
            try (Decomposition f =
                    Solve.decomposition(system, SolveOptions.defaults().spparms(off))) {
                assertEquals(system == a ? SolveMethod.SPARSE_CHOLESKY : SolveMethod.SPARSE_LU, f.method());
                assertSolves(system, f.solve(Matrices.ones(20, 1)), Matrices.ones(20, 1));
            }
        }
        assertEquals(1, SparseParameters.tight().get(SparseParameters.Key.EXACT_D));
    }

    @Test
    void aSingularMatrixHasAnInfiniteInverse() {
        Matrix a = matrix("1 2; 2 4");
        for (Matrix kind : List.of(a, a.sparse())) {
            assertIdentical(
                    matrix("Inf Inf; Inf Inf"), assertWarns(List.of(Warning.SINGULAR_MATRIX), () -> Solve.inv(kind)));
            assertEquals(0, assertSilent(() -> Solve.invWithRcond(kind)).rcond());
            assertEquals(0, Solve.det(kind), 0.0);
        }
    }

    @Test
    void determinantsKeepTheirSignAndSurviveOverflow() {
        assertEquals(-1, Solve.det(randomCycle(4, 1)));
        assertEquals(-2, Solve.det(matrix("1 2; 3 4")), 1e-14);
        assertEquals(1, Solve.det(matrix("1e200 1e200 1e-200 1e-200").diag()), 1e-14);
        assertEquals(
                1000 * Math.log(10),
                Solve.detWithRcond(Matrices.speye(1000).times(10)).logAbs(),
                1e-9);
    }
}
