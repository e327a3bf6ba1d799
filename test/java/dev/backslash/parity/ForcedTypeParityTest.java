package dev.backslash.parity;

import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDefinite;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.Warning;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.solve.Solve;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Solves with a matrix that {@code matrix_type} has marked, which no file can carry to {@code call}. */
class ForcedTypeParityTest {
    private static final int N = 6;
    private static final PermutationMatrix CYCLE = randomCycle(N, 3);

    private static Matrix general(ElementType type) {
        return randomDense(type, N, N, 1).plus(Matrices.eye(N).times(N));
    }

    /** Marks A as {@code matrix_type (A, mark)} does, and compares the type, the solution and the warning. */
    private static void assertParity(Matrix a, String mark, Matrix marked) {
        Matrix b = randomDense(a.elementType(), N, 2, 2);
        Octave.Answer octave = Octave.run(
                "M = matrix_type (A, " + mark + "); type = matrix_type (M); X = M \\ B",
                Map.of(
                        "A",
                        a,
                        "B",
                        b,
                        "p",
                        Matrices.vector(Arrays.stream(CYCLE.columnOrder())
                                .mapToDouble(k -> k + 1)
                                .toArray())));
        assertEquals(octave.text("type"), Solve.matrixType(marked).toString());
        List<String> warnings = octave.warning().isEmpty() ? List.of() : List.of(octave.warning());
        octave.assertMatches("X", assertWarns(warnings, () -> Solve.mldivide(marked, b)));
    }

    private static void assertParity(Matrix a, MatrixType type) {
        assertParity(a, "'" + type + "'", a.withType(type));
    }

    @ParameterizedTest
    @EnumSource
    void denseMarksDecideWhatIsRead(ElementType type) {
        Matrix a = general(type);
        for (MatrixType mark :
                List.of(MatrixType.UPPER, MatrixType.LOWER, MatrixType.FULL, MatrixType.SINGULAR, MatrixType.UNKNOWN)) {
            assertParity(a, mark);
        }
        Matrix definite = randomDefinite(type, N, 4);
        assertParity(definite, MatrixType.POSITIVE_DEFINITE);
        assertParity(definite.plus(a.triu(1)), MatrixType.POSITIVE_DEFINITE);
        assertParity(definite.negate(), MatrixType.POSITIVE_DEFINITE);
        assertParity(a.triu(), MatrixType.FULL);
        assertParity(a.triu(1), MatrixType.SINGULAR);
    }

    @ParameterizedTest
    @EnumSource
    void aSingularDenseTriangleWarnsAndReturnsTheRightSide(ElementType type) {
        assertParity(general(type).triu(1), MatrixType.UPPER);
        assertParity(general(type).tril(-1), MatrixType.LOWER);
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void sparseMarks(ElementType type) {
        Matrix a = general(type).sparse();
        assertParity(a.triu(), MatrixType.UPPER);
        assertParity(a.tril(), MatrixType.LOWER);
        assertParity(a, MatrixType.FULL);
        assertParity(a, MatrixType.SINGULAR);
        assertParity(a, MatrixType.UNKNOWN);
        assertParity(CYCLE.times(a.triu().tril()), MatrixType.PERMUTED_DIAGONAL);
        assertParity(randomDefinite(type, N, 4).sparse(), MatrixType.POSITIVE_DEFINITE);
        assertParity(randomDefinite(type, N, 4).negate().sparse(), MatrixType.POSITIVE_DEFINITE);
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void permutedTriangles(ElementType type) {
        SparseMatrix upper = general(type).triu().times(CYCLE.transpose()).sparse();
        assertParity(upper, "'upper', p", upper.withType(MatrixType.PERMUTED_UPPER, CYCLE));
        SparseMatrix lower = CYCLE.transpose().times(general(type).tril()).sparse();
        assertParity(lower, "'lower', p", lower.withType(MatrixType.PERMUTED_LOWER, CYCLE));
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void bands(ElementType type) {
        for (int[] widths : new int[][] {{1, 1}, {2, 1}, {1, 3}, {2, 2}}) {
            SparseMatrix a = general(type).triu(-widths[0]).tril(widths[1]).sparse();
            String arguments = ", " + widths[0] + ", " + widths[1];
            assertParity(a, "'banded'" + arguments, a.withType(MatrixType.BANDED, widths[0], widths[1]));
            if (widths[0] == widths[1]) {
                for (Matrix hermitian :
                        List.of(a.plus(a.adjoint()), a.plus(a.adjoint()).negate())) {
                    assertParity(
                            hermitian,
                            "'banded positive definite'" + arguments,
                            hermitian.sparse().withType(MatrixType.BANDED_POSITIVE_DEFINITE, widths[0], widths[1]));
                }
            }
        }
    }

    @Test
    @Differs("sparse-minimum-norm")
    void aSingularSparseTriangleWarnsAndFallsBack() {
        Matrix a = matrix("1 2 3; 0 0 4; 0 0 5").sparse();
        Matrix b = matrix("1; 2; 3");
        Matrix x = assertWarns(
                List.of(Warning.NEARLY_SINGULAR_MATRIX), () -> Solve.mldivide(a.withType(MatrixType.UPPER), b));
        Octave.run("x = pinv (full (A)) * b", Map.of("A", a, "b", b)).assertMatches("x", x);
    }

    @Test
    @Differs("forced-diagonal")
    void aSparseMatrixCanBeMarkedDiagonal() {
        Matrix marked = matrix("2 1; 1 4").sparse().withType(MatrixType.DIAGONAL);
        assertIdentical(matrix("1; 2"), Solve.mldivide(marked, matrix("2; 8")));
    }

    @Test
    @Differs("type-after-solve")
    void aSolveChangesNeitherTheTypeNorTheNextWarning() {
        Matrix a = matrix("1 2; 2 4");
        Matrix b = matrix("1; 2");
        assertEquals(
                "Singular",
                Octave.run("x = A \\ b; type = matrix_type (A)", Map.of("A", a, "b", b))
                        .text("type"));
        for (int solve = 0; solve < 2; solve++) {
            assertWarns(List.of(Warning.SINGULAR_MATRIX), () -> Solve.mldivide(a, b));
            assertEquals(MatrixType.FULL, Solve.matrixType(a));
        }
    }
}
