package dev.backslash.internal.lapack;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.backslash.ElementType;
import dev.backslash.TooLargeException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Allocator;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Where LAPACK does otherwise than its documentation suggests. */
class WorkspaceTest {
    @Test
    void aBlockedWorkspaceThatOverflowsIsRefusedBeforeTheCall() {
        assertThrows(
                TooLargeException.class,
                () -> Calls.withReflectorWorkspace("ormqr", ElementType.SINGLE, 33, 1 << 26, 0, (_, _) -> {
                    throw new AssertionError("LAPACK was called");
                }));
    }

    @Test
    void fewReflectorsTakeOneElementPerColumn() {
        List<Integer> lengths = new ArrayList<>();
        Calls.withReflectorWorkspace("ormqr", ElementType.SINGLE, 32, 1000, 0, (_, length) -> {
            lengths.add(length);
            return 0;
        });
        assertEquals(List.of(1000), lengths);
    }

    @Test
    void gesvdRefusesAStrideThatItsOwnArithmeticCannotHold() {
        int stride = 1 << 30;
        // Never read: the refusal comes first.
        Elements unmapped = new Elements(ElementType.SINGLE, MemorySegment.NULL.reinterpret(4L * stride * 3));
        DenseArray a = new DenseArray(10, 3, stride, unmapped);
        assertThrows(TooLargeException.class, () -> LapackSvd.gesvd(a, LapackSvd.Vectors.ECONOMY, Allocator.MANAGED));
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void theFirstCholeskyPivotMustExceedTheToleranceToo(ElementType type) {
        assertEquals(
                0,
                LapackPivotedCholesky.pstrf(DenseArray.identity(type, 3, 3, Allocator.MANAGED), 2)
                        .rank());
        assertEquals(
                3,
                LapackPivotedCholesky.pstrf(DenseArray.identity(type, 3, 3, Allocator.MANAGED), 0.5)
                        .rank());
    }
}
