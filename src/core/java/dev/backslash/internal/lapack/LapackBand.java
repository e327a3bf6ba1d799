package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_dgbtrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgbtrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dpbtrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dpbtrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgbtrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgbtrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zpbtrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zpbtrs_work;
import static dev.backslash.internal.lapack.Calls.COLUMNS;
import static dev.backslash.internal.lapack.Calls.letter;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** Band matrices of double or complex double elements, in LAPACK's storage: a column of the array for each of A's. */
public final class LapackBand {
    private static final byte LOWER = 'L';

    private LapackBand() {}

    /** P A = L U in place, with A(i, j) in row kl + ku + i - j of 2 kl + ku + 1. Returns whether every pivot is nonzero. */
    public static boolean gbtrf(int kl, int ku, DenseArray band, MemorySegment pivots) {
        int n = band.columns();
        requireLuStorage(kl, ku, band, pivots);
        return NativeThreads.call(() -> band.type().isComplex()
                        ? LAPACKE_zgbtrf_work(COLUMNS, n, n, kl, ku, band.writable(), band.stride(), pivots)
                        : LAPACKE_dgbtrf_work(COLUMNS, n, n, kl, ku, band.writable(), band.stride(), pivots))
                == 0;
    }

    /** B = op(A) \ B. */
    public static void gbtrs(Op op, int kl, int ku, DenseArray band, MemorySegment pivots, DenseArray b) {
        int n = band.columns();
        requireLuStorage(kl, ku, band, pivots);
        Calls.require(b.type() == band.type() && b.rows() == n);
        byte trans = letter(op, b.type());
        NativeThreads.run(() -> {
            if (b.type().isComplex()) {
                LAPACKE_zgbtrs_work(
                        COLUMNS,
                        trans,
                        n,
                        kl,
                        ku,
                        b.columns(),
                        band.segment(),
                        band.stride(),
                        pivots,
                        b.writable(),
                        b.stride());
            } else {
                LAPACKE_dgbtrs_work(
                        COLUMNS,
                        trans,
                        n,
                        kl,
                        ku,
                        b.columns(),
                        band.segment(),
                        band.stride(),
                        pivots,
                        b.writable(),
                        b.stride());
            }
        });
    }

    private static void requireLuStorage(int kl, int ku, DenseArray band, MemorySegment pivots) {
        Calls.require(!band.type().isSingle() && band.rows() == 2L * kl + ku + 1);
        Calls.requirePivots(pivots, band.columns());
    }

    /** A = L L' in place, with A(i, j) in row i - j. Returns whether A is positive definite; a NaN may pass. */
    public static boolean pbtrf(DenseArray band) {
        Calls.require(!band.type().isSingle() && band.rows() > 0);
        int n = band.columns();
        return NativeThreads.call(() -> band.type().isComplex()
                        ? LAPACKE_zpbtrf_work(COLUMNS, LOWER, n, band.rows() - 1, band.writable(), band.stride())
                        : LAPACKE_dpbtrf_work(COLUMNS, LOWER, n, band.rows() - 1, band.writable(), band.stride()))
                == 0;
    }

    /** B = A \ B. */
    public static void pbtrs(DenseArray band, DenseArray b) {
        int n = band.columns();
        Calls.require(!band.type().isSingle() && band.rows() > 0 && b.type() == band.type() && b.rows() == n);
        NativeThreads.run(() -> {
            if (b.type().isComplex()) {
                LAPACKE_zpbtrs_work(
                        COLUMNS,
                        LOWER,
                        n,
                        band.rows() - 1,
                        b.columns(),
                        band.segment(),
                        band.stride(),
                        b.writable(),
                        b.stride());
            } else {
                LAPACKE_dpbtrs_work(
                        COLUMNS,
                        LOWER,
                        n,
                        band.rows() - 1,
                        b.columns(),
                        band.segment(),
                        band.stride(),
                        b.writable(),
                        b.stride());
            }
        });
    }
}
