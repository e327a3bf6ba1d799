package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_cgecon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cgetrf2_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cgetri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cgetrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgecon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgetrf2_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgetri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgetrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sgecon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sgetrf2_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sgetri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sgetrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgecon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgetrf2_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgetri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgetrs_work;
import static dev.backslash.bindings.Pool.backslash_getrf;
import static dev.backslash.internal.lapack.Calls.COLUMNS;
import static dev.backslash.internal.lapack.Calls.letter;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** LU with partial pivoting. {@code pivots} is LAPACK's: min(m, n) one-based row interchanges. */
public final class LapackLu {
    private LapackLu() {}

    /**
     * P A = L U, in {@code copy}, which holds A on entry. Returns whether every pivot is nonzero. If OpenBLAS meets a
     * subnormal pivot, A is factored again by LAPACK's own routine, which divides by it.
     */
    public static boolean getrf(DenseArray a, DenseArray copy, MemorySegment pivots) {
        boolean nonsingular = getrf(copy, pivots);
        return skippedAPivot(copy, pivots) ? getrf2(copy.copyFrom(a), pivots) : nonsingular;
    }

    /** OpenBLAS records the interchange for a subnormal pivot, but neither makes it nor scales the column. */
    private static boolean skippedAPivot(DenseArray lu, MemorySegment pivots) {
        // It picks the largest |re| + |im|, and skips if both parts are subnormal.
        double bound = 2 * (lu.type().isSingle() ? Float.MIN_NORMAL : Double.MIN_NORMAL);
        for (int k = 0; k < Math.min(lu.rows(), lu.columns()); k++) {
            double size = Math.abs(lu.re(k, k)) + Math.abs(lu.im(k, k));
            if (size < bound && (size > 0 || pivots.getAtIndex(JAVA_INT, k) != k + 1)) {
                return true;
            }
        }
        return false;
    }

    private static boolean getrf2(DenseArray a, MemorySegment pivots) {
        int m = a.rows();
        int n = a.columns();
        int info = NativeThreads.call(() -> switch (a.type()) {
            case DOUBLE -> LAPACKE_dgetrf2_work(COLUMNS, m, n, a.writable(), a.stride(), pivots);
            case SINGLE -> LAPACKE_sgetrf2_work(COLUMNS, m, n, a.writable(), a.stride(), pivots);
            case COMPLEX_DOUBLE -> LAPACKE_zgetrf2_work(COLUMNS, m, n, a.writable(), a.stride(), pivots);
            case COMPLEX_SINGLE -> LAPACKE_cgetrf2_work(COLUMNS, m, n, a.writable(), a.stride(), pivots);
        });
        return info == 0;
    }

    /** P A = L U, in place, unless a pivot is subnormal. Returns whether every pivot is nonzero. */
    public static boolean getrf(DenseArray a, MemorySegment pivots) {
        int m = a.rows();
        int n = a.columns();
        Calls.requirePivots(pivots, Math.min(m, n));
        int type = Elements.code(a.type());
        int info = NativeThreads.callInPlaceIfSmall(
                Math.max(m, n), () -> backslash_getrf(type, m, n, a.writable(), a.stride(), pivots));
        return info == 0;
    }

    /** The order p with A(p, :) = L U. */
    public static int[] rowOrder(MemorySegment pivots, int rows, int columns) {
        int[] order = Orders.range(0, rows);
        for (int k = 0; k < Math.min(rows, columns); k++) {
            Orders.swap(order, k, pivots.getAtIndex(JAVA_INT, k) - 1);
        }
        return order;
    }

    /** B = op(A) \ B. */
    public static void getrs(Op op, DenseArray lu, MemorySegment pivots, DenseArray b) {
        Calls.requireSystem(lu, b);
        Calls.requirePivots(pivots, lu.rows());
        byte trans = letter(op, lu.type());
        int n = lu.rows();
        int k = b.columns();
        MemorySegment a = lu.segment();
        MemorySegment x = b.writable();
        NativeThreads.runInPlaceIfSmall(Math.max(n, k), () -> {
            switch (lu.type()) {
                case DOUBLE -> LAPACKE_dgetrs_work(COLUMNS, trans, n, k, a, lu.stride(), pivots, x, b.stride());
                case SINGLE -> LAPACKE_sgetrs_work(COLUMNS, trans, n, k, a, lu.stride(), pivots, x, b.stride());
                case COMPLEX_DOUBLE -> LAPACKE_zgetrs_work(COLUMNS, trans, n, k, a, lu.stride(), pivots, x, b.stride());
                case COMPLEX_SINGLE -> LAPACKE_cgetrs_work(COLUMNS, trans, n, k, a, lu.stride(), pivots, x, b.stride());
            }
        });
    }

    /** Estimates the reciprocal 1-norm condition number; 0 if the norm or the factors are not finite. */
    public static double gecon(DenseArray lu, double norm1) {
        int n = lu.rows();
        int lda = lu.stride();
        MemorySegment a = lu.segment();
        byte one = letter('1');
        return Condition.estimate(lu, norm1, (rcond, work, more) -> switch (lu.type()) {
            case DOUBLE -> LAPACKE_dgecon_work(COLUMNS, one, n, a, lda, norm1, rcond, work, more);
            case SINGLE -> LAPACKE_sgecon_work(COLUMNS, one, n, a, lda, (float) norm1, rcond, work, more);
            case COMPLEX_DOUBLE -> LAPACKE_zgecon_work(COLUMNS, one, n, a, lda, norm1, rcond, work, more);
            case COMPLEX_SINGLE -> LAPACKE_cgecon_work(COLUMNS, one, n, a, lda, (float) norm1, rcond, work, more);
        });
    }

    /** Turns the factors of a nonsingular matrix into its inverse. */
    public static void getri(DenseArray lu, MemorySegment pivots) {
        Calls.requireSystem(lu, lu);
        Calls.requirePivots(pivots, lu.rows());
        int n = lu.rows();
        Calls.withWorkspace("getri", lu.type(), n, (work, length) -> switch (lu.type()) {
            case DOUBLE -> LAPACKE_dgetri_work(COLUMNS, n, lu.writable(), lu.stride(), pivots, work, length);
            case SINGLE -> LAPACKE_sgetri_work(COLUMNS, n, lu.writable(), lu.stride(), pivots, work, length);
            case COMPLEX_DOUBLE -> LAPACKE_zgetri_work(COLUMNS, n, lu.writable(), lu.stride(), pivots, work, length);
            case COMPLEX_SINGLE -> LAPACKE_cgetri_work(COLUMNS, n, lu.writable(), lu.stride(), pivots, work, length);
        });
    }
}
