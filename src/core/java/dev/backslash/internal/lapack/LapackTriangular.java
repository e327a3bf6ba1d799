package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_ctrcon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_ctrtri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_ctrtrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dtrcon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dtrtri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dtrtrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_strcon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_strtri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_strtrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_ztrcon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_ztrtri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_ztrtrs_work;
import static dev.backslash.internal.lapack.Calls.COLUMNS;
import static dev.backslash.internal.lapack.Calls.letter;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** Dense triangular matrices. Only the named triangle is read or written. */
public final class LapackTriangular {
    private static final byte NON_UNIT = 'N';

    private LapackTriangular() {}

    /** B = op(T) \ B. If the diagonal has a zero, B is left as it is. */
    public static void trtrs(Uplo uplo, Op op, DenseArray t, DenseArray b) {
        Calls.requireSystem(t, b);
        if (hasZeroOnDiagonal(t)) {
            return;
        }
        byte ul = letter(uplo);
        byte trans = letter(op, t.type());
        int n = t.rows();
        int k = b.columns();
        MemorySegment a = t.segment();
        MemorySegment x = b.writable();
        NativeThreads.run(() -> {
            switch (t.type()) {
                case DOUBLE -> LAPACKE_dtrtrs_work(COLUMNS, ul, trans, NON_UNIT, n, k, a, t.stride(), x, b.stride());
                case SINGLE -> LAPACKE_strtrs_work(COLUMNS, ul, trans, NON_UNIT, n, k, a, t.stride(), x, b.stride());
                case COMPLEX_DOUBLE ->
                    LAPACKE_ztrtrs_work(COLUMNS, ul, trans, NON_UNIT, n, k, a, t.stride(), x, b.stride());
                case COMPLEX_SINGLE ->
                    LAPACKE_ctrtrs_work(COLUMNS, ul, trans, NON_UNIT, n, k, a, t.stride(), x, b.stride());
            }
        });
    }

    /** Estimates the reciprocal 1-norm condition number; 0 if the triangle is not finite. */
    public static double trcon(Uplo uplo, DenseArray t) {
        int n = t.rows();
        for (int j = 0; j < n; j++) {
            if (!DenseKernels.allFinite(
                    uplo == Uplo.UPPER
                            ? t.column(j).slice(0, j + 1L)
                            : t.column(j).slice(j, n - j))) {
                return 0;
            }
        }
        byte one = letter('1');
        byte ul = letter(uplo);
        MemorySegment a = t.segment();
        return Condition.estimate(t, 1, (rcond, work, more) -> switch (t.type()) {
            case DOUBLE -> LAPACKE_dtrcon_work(COLUMNS, one, ul, NON_UNIT, n, a, t.stride(), rcond, work, more);
            case SINGLE -> LAPACKE_strcon_work(COLUMNS, one, ul, NON_UNIT, n, a, t.stride(), rcond, work, more);
            case COMPLEX_DOUBLE -> LAPACKE_ztrcon_work(COLUMNS, one, ul, NON_UNIT, n, a, t.stride(), rcond, work, more);
            case COMPLEX_SINGLE -> LAPACKE_ctrcon_work(COLUMNS, one, ul, NON_UNIT, n, a, t.stride(), rcond, work, more);
        });
    }

    /** T = inv(T). Returns false, and leaves T, if the diagonal has a zero. */
    public static boolean trtri(Uplo uplo, DenseArray t) {
        Calls.requireSystem(t, t);
        if (hasZeroOnDiagonal(t)) {
            return false;
        }
        int n = t.rows();
        int info = NativeThreads.call(() -> switch (t.type()) {
            case DOUBLE -> LAPACKE_dtrtri_work(COLUMNS, letter(uplo), NON_UNIT, n, t.writable(), t.stride());
            case SINGLE -> LAPACKE_strtri_work(COLUMNS, letter(uplo), NON_UNIT, n, t.writable(), t.stride());
            case COMPLEX_DOUBLE -> LAPACKE_ztrtri_work(COLUMNS, letter(uplo), NON_UNIT, n, t.writable(), t.stride());
            case COMPLEX_SINGLE -> LAPACKE_ctrtri_work(COLUMNS, letter(uplo), NON_UNIT, n, t.writable(), t.stride());
        });
        return info == 0;
    }

    /** OpenBLAS looks at the least magnitude, so a NaN can hide a zero from it. */
    private static boolean hasZeroOnDiagonal(DenseArray t) {
        for (int k = 0; k < t.rows(); k++) {
            if (t.isZero(k, k)) {
                return true;
            }
        }
        return false;
    }
}
