package dev.backslash.solve;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every branch of both trees, against the pseudoinverse. */
class SelectionTreeTest {
    static List<Systems.Branch> branches() {
        return Systems.all();
    }

    private static void assertPseudoinverse(Matrix a, Matrix b, Matrix x) {
        Matrix expected = Systems.bySvd(a, b, 0);
        double condition = oneNorm(a) * oneNorm(Systems.bySvd(a, Matrices.eye(a.rows()), 0));
        assertClose(expected, x, Math.max(tolerance(a), tolerance(x)) * condition);
    }

    @ParameterizedTest
    @MethodSource("branches")
    void picksTheSolverAndSolves(Systems.Branch branch) {
        Matrix a = branch.a();
        assertEquals(branch.type(), Solve.matrixType(a));
        try (Decomposition f = assertSilent(() -> Solve.decomposition(a))) {
            assertEquals(branch.method(), f.method());
            assertFalse(f.isSingular());
            for (ElementType type :
                    List.of(a.elementType().real(), a.elementType().complex())) {
                for (int columns : new int[] {1, 3}) {
                    Matrix b = randomDense(type, a.rows(), columns, 20);
                    Matrix c = randomDense(type, a.columns(), columns, 21);
                    Matrix x = assertSilent(() -> Solve.mldivide(a, b));
                    assertEquals(a.elementType().promote(type), x.elementType());
                    assertPseudoinverse(a, b, x);
                    assertPseudoinverse(a, b, f.solve(b));
                    assertPseudoinverse(a.adjoint(), c, f.solveAdjoint(c));
                    assertPseudoinverse(
                            a.adjoint(), c, Solve.mrdivide(c.adjoint(), a).adjoint());
                }
            }
        }
        assertEquals(branch.type(), Solve.matrixType(a));
    }

    @ParameterizedTest
    @MethodSource("branches")
    void solvesIntoSegmentsOfAnyKind(Systems.Branch branch) {
        Matrix a = branch.a();
        ElementType type = a.elementType();
        DenseMatrix b = randomDense(type, a.rows(), 2, 22);
        DenseMatrix c = randomDense(type, a.columns(), 2, 23);
        try (Decomposition f = Solve.decomposition(a);
                Arena confined = Arena.ofConfined()) {
            MemorySegment x = confined.allocate(c.values().byteSize());
            f.solveInto(MemorySegment.ofArray(b.values().toArray(JAVA_BYTE)), x);
            assertPseudoinverse(
                    a,
                    b,
                    DenseMatrix.wrap(
                            a.columns(),
                            2,
                            type,
                            Arena.ofAuto().allocate(x.byteSize(), 8).copyFrom(x)));
            MemorySegment y = Arena.ofAuto().allocate(b.values().byteSize(), 8);
            f.solveAdjointInto(c.values(), y);
            assertPseudoinverse(a.adjoint(), c, DenseMatrix.wrap(a.rows(), 2, type, y));
        }
    }

    @ParameterizedTest
    @MethodSource("branches")
    void takesSparseEmptyAndNonFiniteRightSides(Systems.Branch branch) {
        Matrix a = branch.a();
        if (!a.elementType().isSingle()) {
            Matrix b = Matrices.horzcat(
                    SparseMatrix.builder(a.rows(), 1).build(),
                    randomSparse(ElementType.COMPLEX_DOUBLE, a.rows(), 4, 2, 24));
            Matrix x = Solve.mldivide(a, b);
            assertEquals(a.isScalar() || !(a instanceof DenseMatrix), x.isSparse());
            assertPseudoinverse(a, b, x);
        }
        assertShape(a.columns(), 0, Solve.mldivide(a, Matrices.zeros(a.rows(), 0)));
        Matrix spoilt = Matrices.horzcat(
                Matrices.ones(a.rows(), 1), Matrices.ones(a.rows(), 1).times(Double.NaN));
        Matrix x = assertSilent(() -> Solve.mldivide(a, spoilt));
        assertPseudoinverse(a, spoilt.column(0), x.column(0));
        assertTrue(Double.isNaN(x.getComplex(0, 1).real()));
    }

    @ParameterizedTest
    @MethodSource("branches")
    void estimatesTheCondition(Systems.Branch branch) {
        Matrix a = branch.a();
        double exact = 1 / (oneNorm(a) * oneNorm(Systems.bySvd(a, Matrices.eye(a.rows()), 0)));
        try (Decomposition f = Solve.decomposition(a)) {
            assertAtMost(10 * exact, f.rcond(), "rcond");
            assertAtMost(f.rcond(), exact * (a.isSquare() ? 0.99 : 0.1), "the exact rcond");
        }
    }

    @ParameterizedTest
    @MethodSource("branches")
    void invertsAndMultipliesPivots(Systems.Branch branch) {
        Matrix a = branch.a();
        if (!a.isSquare()) {
            assertRefused(InvalidArgumentException.class, "square", () -> Solve.inv(a));
            assertRefused(InvalidArgumentException.class, "square", () -> Solve.detWithRcond(a));
            return;
        }
        Matrix inverse = assertSilent(() -> Solve.inv(a));
        assertEquals(a.getClass(), inverse.getClass());
        assertPseudoinverse(a, Matrices.eye(a.rows()), inverse);
        Matrix q = randomDense(ElementType.DOUBLE, a.rows(), a.rows(), 25);
        Complex expected =
                Solve.detWithRcond(a.toDouble().full().times(q)).value().divide(Solve.det(q));
        double slack = tolerance(a) / Solve.rcond(a.full()) + 1e-9;
        assertEquals(Math.log(expected.abs()), Solve.detWithRcond(a).logAbs(), slack);
        assertAtMost(
                slack,
                Solve.detWithRcond(a.toDouble())
                        .value()
                        .divide(expected)
                        .minus(Complex.ONE)
                        .abs(),
                "the error of det");
    }
}
