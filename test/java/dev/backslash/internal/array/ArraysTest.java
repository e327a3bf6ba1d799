package dev.backslash.internal.array;

import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.backslash.ElementType;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Storage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ArraysTest {
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void blocksAreViewsThatKeepTheirStride(ElementType type) {
        Matrix a = randomDense(type, 6, 5, 1);
        DenseArray whole = Storage.copy(a, type, Allocator.MANAGED);
        DenseArray block = whole.block(1, 2, 4, 3);
        Matrix part = a.subMatrix(1, 5, 2, 5);
        assertIdentical(part.adjoint(), Storage.matrix(block.adjoint(Allocator.MANAGED)));
        assertIdentical(part, Storage.matrix(SparseArray.of(block)));
        assertIdentical(part.triu(), Storage.matrix(block.keepUpper()));
        assertEquals(30 - 6, whole.elements().countNonzero());
    }

    @Test
    void scatteringRowsUndoesGatheringThem() {
        int[] order = randomCycle(5, 1).rowOrder();
        DenseArray a = Storage.dense(randomDense(ElementType.COMPLEX_DOUBLE, 5, 2, 1));
        DenseArray gathered = a.copy(Allocator.MANAGED).gatherRows(a, order);
        assertIdentical(
                Storage.matrix(a),
                Storage.matrix(gathered.copy(Allocator.MANAGED).scatterRows(gathered, order)));
        assertArrayEquals(Orders.range(0, 5), Orders.compose(order, Orders.inverse(order)));
        assertEquals(1, Orders.sign(order));
        assertEquals(-1, Orders.sign(randomCycle(4, 1).rowOrder()));
    }

    @Test
    void aMatrixNeverKeepsScratch() {
        Matrix a = randomSparse(ElementType.DOUBLE, 5, 4, 2, 1);
        try (Scratch scratch = new Scratch()) {
            SparseMatrix kept = Storage.matrix(Storage.sparse(a).copy(scratch));
            assertFalse(Stream.of(kept.values(), kept.rowIndices(), kept.columnStarts())
                    .anyMatch(Scratch::mayOwn));
            assertFalse(Scratch.mayOwn(
                    Storage.matrix(Storage.copy(a, ElementType.DOUBLE, scratch)).values()));
        }
    }

    @Test
    void assemblySumsInTheOrderOfTheEntries() {
        Triplets triplets = new Triplets(ElementType.DOUBLE, 2, 1, 0);
        for (double value : new double[] {1e100, 1, -1e100, 3}) {
            triplets.add(1, 0, value, 0);
            triplets.add(0, 0, 1, 0);
        }
        assertIdentical(matrix("4; 3"), Storage.matrix(triplets.assemble()));
    }
}
