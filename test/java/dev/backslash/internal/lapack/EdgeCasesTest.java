package dev.backslash.internal.lapack;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.NativeException;
import dev.backslash.NumericalException;
import dev.backslash.bindings.Cblas;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Arguments on which the native routines go wrong unless the wrapper steps in. */
class EdgeCasesTest {
    private static final Allocator MEMORY = Allocator.MANAGED;

    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void luSurvivesASubnormalPivot(ElementType type) {
        double tiny = (type.isSingle() ? Float.MIN_NORMAL : Double.MIN_NORMAL) / 256;
        for (int[] shape : new int[][] {{2, 2}, {7, 4}, {4, 7}, {150, 150}}) {
            int m = shape[0];
            int n = shape[1];
            int k = Math.min(m, n);
            for (int column : new int[] {0, k / 2}) {
                DenseArray a = random(type, m, n);
                scale(a.column(column), tiny);
                // Left on the diagonal by the skipped interchange, this looks like an ordinary zero pivot.
                a.set(0, column, 0, 0);
                DenseArray lu = a.copy(MEMORY);
                MemorySegment pivots = MEMORY.ints(k);
                assertTrue(LapackLu.getrf(a, lu, pivots));
                DenseArray l = lu.columnBlock(0, k).copy(MEMORY).keepLower();
                for (int j = 0; j < k; j++) {
                    l.set(j, j, 1, 0);
                }
                DenseArray u = lu.rowBlock(0, k).copy(MEMORY).keepUpper();
                DenseArray product = Blas.times(Op.PLAIN, l, Op.PLAIN, u, MEMORY);
                int[] order = LapackLu.rowOrder(pivots, m, n);
                for (int j = 0; j < n; j++) {
                    double tolerance = 10 * k * type.eps() * (j == column ? 256 * tiny : 1);
                    for (int i = 0; i < m; i++) {
                        assertEquals(a.re(order[i], j), product.re(i, j), tolerance);
                        assertEquals(a.im(order[i], j), product.im(i, j), tolerance);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void aNanDoesNotHideAZeroOnTheDiagonal(ElementType type) {
        int n = 9;
        for (int zero = 0; zero < n; zero++) {
            for (int nan = 0; nan < n; nan++) {
                DenseArray t = DenseArray.identity(type, n, n, MEMORY);
                t.set(nan, nan, Double.NaN, 0);
                t.set(zero, zero, 0, 0);
                DenseArray b = DenseArray.allocate(type, n, 1, MEMORY).fill(1, 0);
                LapackTriangular.trtrs(Uplo.UPPER, Op.PLAIN, t, b);
                assertEquals(1, b.re(zero, 0));
                assertFalse(LapackTriangular.trtri(Uplo.UPPER, t));
            }
        }
    }

    @Test
    void doublePrecisionRoutinesRefuseSingleStorage() {
        DenseArray band = random(ElementType.SINGLE, 1, 4);
        DenseArray b = random(ElementType.SINGLE, 4, 1);
        Elements single = b.column(0);
        Elements main = single.as(ElementType.DOUBLE);
        assertThrows(IllegalArgumentException.class, () -> LapackBand.pbtrs(band, b));
        assertThrows(IllegalArgumentException.class, () -> LapackBand.gbtrs(Op.PLAIN, 0, 0, band, MEMORY.ints(4), b));
        assertThrows(IllegalArgumentException.class, () -> new LapackTridiagonal.Diagonals(single, single, single));
        assertThrows(IllegalArgumentException.class, () -> LapackTridiagonal.pttrf(main, single));
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void qzVectorsDoNotDependOnTheScaleOfTheForm(ElementType type) {
        int n = 12;
        LapackQz.Form form =
                new LapackQz.Form(random(type, n, n), random(type, n, n), random(type, n, n), random(type, n, n));
        LapackQz.gges(form);
        DenseArray expected = LapackQz.rightVectors(form);
        // The entries stay finite, but the column sums do not.
        double largest = 0;
        for (int k = 0; k < n * n; k++) {
            largest = Math.max(largest, form.s().elements().abs(k));
        }
        scale(form.s().elements(), Math.scalb(1.0, -Math.getExponent(largest)));
        scale(form.s().elements(), type.isSingle() ? 0x1p127 : 0x1p1023);
        DenseArray found = LapackQz.rightVectors(form);
        for (int k = 0; k < n * n; k++) {
            assertEquals(expected.elements().re(k), found.elements().re(k), 100 * n * type.eps());
            assertEquals(expected.elements().im(k), found.elements().im(k), 100 * n * type.eps());
        }
    }

    @Test
    void aQzBlockThatIsNoLongerAComplexPairIsANumericalFailure() {
        DenseArray identity = DenseArray.identity(ElementType.DOUBLE, 2, 2, MEMORY);
        DenseArray ones = identity.copy(MEMORY).fill(1, 0);
        DenseArray underflowed = identity.copy(MEMORY);
        underflowed.set(1, 1, 0, 0);
        for (DenseArray t : new DenseArray[] {identity, underflowed}) {
            LapackQz.Form form = new LapackQz.Form(ones, t, identity, identity);
            NumericalException failure = assertThrows(NumericalException.class, () -> LapackQz.leftVectors(form));
            assertTrue(failure.getMessage().contains("complex pair"), failure.getMessage());
        }
    }

    @Test
    void anIllegalArgumentIsReportedOnceWithTheRoutinesName() {
        MemorySegment x = MEMORY.doubles(4);
        NativeException refusal = assertThrows(
                NativeException.class,
                () -> NativeThreads.runInPlaceIfSmall(
                        2, () -> Cblas.cblas_dtrsv(Calls.COLUMNS, 121, 111, 131, 2, x, 1, x, 1)));
        assertTrue(refusal.getMessage().contains("argument 6 of DTRSV;"), refusal.getMessage());
        assertEquals(7, NativeThreads.callInPlaceIfSmall(2, () -> 7));
    }

    private DenseArray random(ElementType type, int m, int n) {
        DenseArray a = DenseArray.allocate(type, m, n, MEMORY);
        for (long k = 0; k < (long) m * n; k++) {
            a.elements().set(k, random.nextDouble(-1, 1), type.isComplex() ? random.nextDouble(-1, 1) : 0);
        }
        return a;
    }

    private static void scale(Elements values, double factor) {
        for (long k = 0; k < values.count(); k++) {
            values.set(k, factor * values.re(k), factor * values.im(k));
        }
    }
}
