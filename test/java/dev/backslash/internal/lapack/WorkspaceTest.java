package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_zgelsd_work;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.TooLargeException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.threads.NativeThreads;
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
    void gelsdIsRefusedFromItsDimensionsAlone(ElementType type) {
        // Too many right sides, and a wide matrix whose triangular factor does not fit.
        assertThrows(TooLargeException.class, () -> LapackSvd.requireGelsdFits(type, 1000, 1000, 2_200_000));
        assertThrows(TooLargeException.class, () -> LapackSvd.requireGelsdFits(type, 46_400, 80_000, 1));
        assertDoesNotThrow(() -> LapackSvd.requireGelsdFits(type, 1000, 1000, 1_900_000));
        assertDoesNotThrow(() -> LapackSvd.requireGelsdFits(type, 80_000, 46_400, 1));
        assertDoesNotThrow(() -> LapackSvd.requireGelsdFits(type, 46_400, 50_000, 1));
    }

    @Test
    void complexGelsdIsAlsoBoundByItsRealWorkspace() {
        assertDoesNotThrow(() -> LapackSvd.requireGelsdFits(ElementType.DOUBLE, 2, 2, 30_000_000));
        assertThrows(
                TooLargeException.class,
                () -> LapackSvd.requireGelsdFits(ElementType.COMPLEX_DOUBLE, 2, 2, 30_000_000));
    }

    @Test
    void gelsdLengthsCoverWhatLapackAsksFor() {
        int[] sizes = {1, 2, 3, 25, 26, 33, 52, 53, 1000, 1599, 1600, 20_000, 32_000};
        Elements work = Elements.zeros(ElementType.COMPLEX_DOUBLE, 1, Allocator.MANAGED);
        Elements reals = Elements.zeros(ElementType.DOUBLE, 1, Allocator.MANAGED);
        MemorySegment none = MemorySegment.NULL;
        MemorySegment ints = Allocator.MANAGED.cell();
        for (int m : sizes) {
            for (int n : sizes) {
                for (int r : new int[] {1, 40, 5000}) {
                    NativeThreads.run(() -> LAPACKE_zgelsd_work(
                            Calls.COLUMNS,
                            m,
                            n,
                            r,
                            none,
                            m,
                            none,
                            Math.max(m, n),
                            none,
                            -1,
                            none,
                            work.segment(),
                            -1,
                            reals.segment(),
                            ints));
                    String problem = m + "x" + n + ", " + r;
                    assertTrue(reals.re(0) <= LapackSvd.gelsdRealLength(ElementType.COMPLEX_DOUBLE, m, n, r), problem);
                    // The best length adds at most a block for each right side.
                    assertTrue(work.re(0) <= LapackSvd.gelsdLength(m, n, r) + (double) Calls.BLOCK * r, problem);
                }
            }
        }
    }

    @Test
    void aTallComplexSvdNeedsNoRealWorkspaceOfItsOwnSize() {
        assertEquals(
                5 * 100 * 100 + 5 * 100,
                LapackSvd.gesddRealLength(ElementType.COMPLEX_SINGLE, 20_000_000, 100, LapackSvd.Vectors.ECONOMY));
        assertEquals(
                2 * 187 * 100 + 2 * 100 * 100 + 100,
                LapackSvd.gesddRealLength(ElementType.COMPLEX_SINGLE, 100, 187, LapackSvd.Vectors.ECONOMY));
    }

    @Test
    void gsvdRefusesAWidthThatItsPivotedQrCannotHold() {
        int n = 1 << 26;
        // Never read: the refusal comes first.
        DenseArray a =
                DenseArray.of(200, n, new Elements(ElementType.SINGLE, MemorySegment.NULL.reinterpret(800L * n)));
        assertThrows(TooLargeException.class, () -> LapackGsvd.ggsvd3(a, a, LapackSvd.Vectors.NONE));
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
