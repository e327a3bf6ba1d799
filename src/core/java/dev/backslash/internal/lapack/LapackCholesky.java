package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_cpocon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cpotrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cpotri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dpocon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dpotrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dpotri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_spocon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_spotrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_spotri_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zpocon_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zpotrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zpotri_work;
import static dev.backslash.internal.lapack.Calls.COLUMNS;
import static dev.backslash.internal.lapack.Calls.letter;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** Dense Cholesky. Only the named triangle is read or written. */
public final class LapackCholesky {
    private LapackCholesky() {}

    /** A = R' R or L L', in place. Returns how many leading columns were factored: all, if A is positive definite. */
    public static int potrf(Uplo uplo, DenseArray a) {
        Calls.requireSystem(a, a);
        int n = a.rows();
        int info = NativeThreads.callInPlaceIfSmall(n, () -> switch (a.type()) {
            case DOUBLE -> LAPACKE_dpotrf_work(COLUMNS, letter(uplo), n, a.writable(), a.stride());
            case SINGLE -> LAPACKE_spotrf_work(COLUMNS, letter(uplo), n, a.writable(), a.stride());
            case COMPLEX_DOUBLE -> LAPACKE_zpotrf_work(COLUMNS, letter(uplo), n, a.writable(), a.stride());
            case COMPLEX_SINGLE -> LAPACKE_cpotrf_work(COLUMNS, letter(uplo), n, a.writable(), a.stride());
        });
        int claimed = info == 0 ? n : info - 1;
        // OpenBLAS accepts a NaN pivot.
        for (int k = 0; k < claimed; k++) {
            if (Double.isNaN(a.re(k, k))) {
                return k;
            }
        }
        return claimed;
    }

    /** B = A \ B. Two triangular solves, since xPOTRS takes the slow matrix path for one column too. */
    public static void potrs(Uplo uplo, DenseArray factor, DenseArray b) {
        Op first = uplo == Uplo.LOWER ? Op.PLAIN : Op.ADJOINT;
        Blas.trsm(uplo, first, factor, b);
        Blas.trsm(uplo, first.flip(), factor, b);
    }

    /** Estimates the reciprocal 1-norm condition number of A; 0 if its norm is not finite. */
    public static double pocon(Uplo uplo, DenseArray factor, double norm1) {
        int n = factor.rows();
        int lda = factor.stride();
        MemorySegment a = factor.segment();
        byte ul = letter(uplo);
        return Condition.estimate(factor, norm1, (rcond, work, more) -> switch (factor.type()) {
            case DOUBLE -> LAPACKE_dpocon_work(COLUMNS, ul, n, a, lda, norm1, rcond, work, more);
            case SINGLE -> LAPACKE_spocon_work(COLUMNS, ul, n, a, lda, (float) norm1, rcond, work, more);
            case COMPLEX_DOUBLE -> LAPACKE_zpocon_work(COLUMNS, ul, n, a, lda, norm1, rcond, work, more);
            case COMPLEX_SINGLE -> LAPACKE_cpocon_work(COLUMNS, ul, n, a, lda, (float) norm1, rcond, work, more);
        });
    }

    /** Turns the factor into the same triangle of inv(A). */
    public static void potri(Uplo uplo, DenseArray factor) {
        Calls.requireSystem(factor, factor);
        int n = factor.rows();
        NativeThreads.run(() -> {
            switch (factor.type()) {
                case DOUBLE -> LAPACKE_dpotri_work(COLUMNS, letter(uplo), n, factor.writable(), factor.stride());
                case SINGLE -> LAPACKE_spotri_work(COLUMNS, letter(uplo), n, factor.writable(), factor.stride());
                case COMPLEX_DOUBLE ->
                    LAPACKE_zpotri_work(COLUMNS, letter(uplo), n, factor.writable(), factor.stride());
                case COMPLEX_SINGLE ->
                    LAPACKE_cpotri_work(COLUMNS, letter(uplo), n, factor.writable(), factor.stride());
            }
        });
    }
}
