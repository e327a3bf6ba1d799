package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_cgeqrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cunmqr_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgeqrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dormqr_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sgeqrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sormqr_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgeqrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zunmqr_work;
import static dev.backslash.internal.lapack.Calls.COLUMNS;
import static dev.backslash.internal.lapack.Calls.letter;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.memory.Allocator;
import java.lang.foreign.MemorySegment;

/** Householder QR. The factored array holds R above the reflectors, whose scales are {@code tau}. */
public final class LapackQr {
    private LapackQr() {}

    /** A = Q R, in place; returns tau. */
    public static Elements geqrf(DenseArray a, Allocator memory) {
        int m = a.rows();
        int n = a.columns();
        Elements tau = Elements.allocate(a.type(), Math.min(m, n), memory);
        MemorySegment t = tau.segment();
        Calls.withWorkspace("geqrf", a.type(), n, (work, length) -> switch (a.type()) {
            case DOUBLE -> LAPACKE_dgeqrf_work(COLUMNS, m, n, a.writable(), a.stride(), t, work, length);
            case SINGLE -> LAPACKE_sgeqrf_work(COLUMNS, m, n, a.writable(), a.stride(), t, work, length);
            case COMPLEX_DOUBLE -> LAPACKE_zgeqrf_work(COLUMNS, m, n, a.writable(), a.stride(), t, work, length);
            case COMPLEX_SINGLE -> LAPACKE_cgeqrf_work(COLUMNS, m, n, a.writable(), a.stride(), t, work, length);
        });
        return tau;
    }

    /** C = op(Q) C. LAPACK changes {@code factored} while it works, so calls that share it must take turns. */
    public static void ormqr(Op op, DenseArray factored, Elements tau, DenseArray c) {
        int m = c.rows();
        int n = c.columns();
        int k = (int) tau.count();
        Calls.require(c.type() == factored.type() && tau.type() == c.type());
        Calls.require(factored.rows() == m && factored.columns() >= k);
        byte left = letter('L');
        byte trans = letter(op, c.type());
        MemorySegment a = factored.writable();
        MemorySegment t = tau.segment();
        MemorySegment x = c.writable();
        int lda = factored.stride();
        int ldc = c.stride();
        Calls.withWorkspace("ormqr", c.type(), n, (work, length) -> switch (c.type()) {
            case DOUBLE -> LAPACKE_dormqr_work(COLUMNS, left, trans, m, n, k, a, lda, t, x, ldc, work, length);
            case SINGLE -> LAPACKE_sormqr_work(COLUMNS, left, trans, m, n, k, a, lda, t, x, ldc, work, length);
            case COMPLEX_DOUBLE -> LAPACKE_zunmqr_work(COLUMNS, left, trans, m, n, k, a, lda, t, x, ldc, work, length);
            case COMPLEX_SINGLE -> LAPACKE_cunmqr_work(COLUMNS, left, trans, m, n, k, a, lda, t, x, ldc, work, length);
        });
    }
}
