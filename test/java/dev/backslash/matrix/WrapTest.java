package dev.backslash.matrix;

import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.matrix;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class WrapTest {
    private static final ElementType REAL = ElementType.DOUBLE;

    @Test
    void resultsDoNotShareTheCallersValues() {
        List<UnaryOperator<Matrix>> operations = List.of(
                Matrix::transpose,
                Matrix::adjoint,
                Matrix::conj,
                Matrix::real,
                Matrix::toDouble,
                Matrix::diag,
                a -> a.reshape(1, 3),
                a -> a.column(0),
                a -> a.subMatrix(new int[] {0, 1, 2}, new int[] {0}),
                a -> Matrices.horzcat(a),
                a -> Matrices.repmat(a, 1, 1),
                a -> a.find().values(),
                a -> a.tril(),
                a -> Matrices.toeplitz(a),
                a -> a.elementPower(1),
                a -> DiagonalMatrix.of(a, 3, 3));
        for (UnaryOperator<Matrix> operation : operations) {
            Matrix fromDense;
            Matrix fromSparse;
            try (Arena arena = Arena.ofShared()) {
                MemorySegment values = arena.allocateFrom(JAVA_DOUBLE, 1, 2, 3);
                fromDense = operation.apply(DenseMatrix.wrap(3, 1, REAL, values));
                fromSparse = operation.apply(column(new int[] {0, 1, 2}, values));
            }
            assertIdentical(operation.apply(Matrices.vector(1, 2, 3)), fromDense);
            assertIdentical(fromDense, fromSparse);
        }
    }

    private static Matrix column(int[] rows, MemorySegment values) {
        MemorySegment starts = MemorySegment.ofArray(new long[] {0, rows.length});
        return SparseMatrix.wrap(3, 1, starts, MemorySegment.ofArray(rows), REAL, values);
    }

    @Test
    void changesShowUntilTheArenaIsClosed() {
        Arena arena = Arena.ofShared();
        MemorySegment values = arena.allocateFrom(JAVA_DOUBLE, 1, 2, 3);
        List<Matrix> views = List.of(DenseMatrix.wrap(3, 1, REAL, values), column(new int[] {0, 1, 2}, values));
        values.setAtIndex(JAVA_DOUBLE, 2, 0);
        for (Matrix view : views) {
            assertEquals(2, view.nnz());
            assertEquals(1, view.bandwidth().lower());
            assertIdentical(matrix("2; 4; 0"), view.plus(view));
        }
        arena.close();
        views.forEach(view -> assertThrows(IllegalStateException.class, () -> view.times(2)));
    }

    @Test
    void unsafeSegmentsAndBadIndicesAreRefused() {
        MemorySegment two = Arena.ofAuto().allocateFrom(JAVA_DOUBLE, 1, 2);
        Class<InvalidArgumentException> refusal = InvalidArgumentException.class;
        assertRefused(refusal, "heap", () -> DenseMatrix.wrap(1, 1, REAL, MemorySegment.ofArray(new double[1])));
        assertRefused(refusal, "3 elements", () -> DenseMatrix.wrap(3, 1, REAL, two));
        assertRefused(refusal, "aligned", () -> DenseMatrix.wrap(1, 1, REAL, two.asSlice(1, 8)));
        assertRefused(refusal, "out of range", () -> column(new int[] {0, 3}, two));
        assertRefused(refusal, "ascend", () -> column(new int[] {1, 1}, two));
        try (Arena arena = Arena.ofConfined()) {
            assertRefused(refusal, "confined", () -> DenseMatrix.wrap(1, 1, REAL, arena.allocate(JAVA_DOUBLE)));
        }
    }

    @Test
    void storageIsHandedBackReadOnly() {
        SparseMatrix s = Matrices.speye(2);
        List.of(
                        s.values(),
                        s.rowIndices(),
                        s.columnStarts(),
                        s.full().values(),
                        Matrices.eye(2).values())
                .forEach(segment -> assertTrue(segment.isReadOnly()));
    }
}
