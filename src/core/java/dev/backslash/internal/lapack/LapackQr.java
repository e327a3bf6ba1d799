package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_cgeqp3_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cgeqrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cgeqrt_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cungqr_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cunmqr_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgeqp3_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgeqrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgeqrt_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dorgqr_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dormqr_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sgeqp3_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sgeqrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sgeqrt_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sorgqr_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sormqr_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgeqp3_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgeqrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgeqrt_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zungqr_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zunmqr_work;
import static dev.backslash.internal.lapack.Calls.COLUMNS;
import static dev.backslash.internal.lapack.Calls.letter;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Householder QR. The factored array holds R above the reflectors, whose scales are {@code tau}. */
public final class LapackQr {
    /** The width of xGEQRT's panels. They are recursive, and so can be wider than xGEQRF's. */
    private static final int PANEL = 96;

    /** For fewer columns than this, forming the blocks of Q costs more than they save. */
    private static final int BLOCKED_FROM = 4;

    private LapackQr() {}

    /** A = Q R, in place; returns tau. */
    public static Elements geqrf(DenseArray a, Allocator memory) {
        int m = a.rows();
        int n = a.columns();
        Elements tau = Elements.allocate(a.type(), Math.min(m, n), memory);
        if (Math.min(m, n) > PANEL && (long) PANEL * n <= Integer.MAX_VALUE) {
            geqrt(a, tau);
            return tau;
        }
        MemorySegment t = tau.segment();
        Calls.withReflectorWorkspace("geqrf", a.type(), Math.min(m, n), n, 0, (work, length) -> switch (a.type()) {
            case DOUBLE -> LAPACKE_dgeqrf_work(COLUMNS, m, n, a.writable(), a.stride(), t, work, length);
            case SINGLE -> LAPACKE_sgeqrf_work(COLUMNS, m, n, a.writable(), a.stride(), t, work, length);
            case COMPLEX_DOUBLE -> LAPACKE_zgeqrf_work(COLUMNS, m, n, a.writable(), a.stride(), t, work, length);
            case COMPLEX_SINGLE -> LAPACKE_cgeqrf_work(COLUMNS, m, n, a.writable(), a.stride(), t, work, length);
        });
        return tau;
    }

    /** Gives xGEQRF's reflectors. Their scales are the diagonals of the panels' triangular factors. */
    private static void geqrt(DenseArray a, Elements tau) {
        int m = a.rows();
        int n = a.columns();
        try (Scratch scratch = new Scratch()) {
            DenseArray triangles = DenseArray.allocate(a.type(), PANEL, Math.min(m, n), scratch);
            MemorySegment x = a.writable();
            MemorySegment t = triangles.writable();
            MemorySegment work = Calls.work(a.type(), (long) PANEL * n, scratch);
            NativeThreads.call(() -> switch (a.type()) {
                case DOUBLE -> LAPACKE_dgeqrt_work(COLUMNS, m, n, PANEL, x, a.stride(), t, PANEL, work);
                case SINGLE -> LAPACKE_sgeqrt_work(COLUMNS, m, n, PANEL, x, a.stride(), t, PANEL, work);
                case COMPLEX_DOUBLE -> LAPACKE_zgeqrt_work(COLUMNS, m, n, PANEL, x, a.stride(), t, PANEL, work);
                case COMPLEX_SINGLE -> LAPACKE_cgeqrt_work(COLUMNS, m, n, PANEL, x, a.stride(), t, PANEL, work);
            });
            for (int j = 0; j < triangles.columns(); j++) {
                tau.set(j, triangles.elements(), triangles.index(j % PANEL, j));
            }
        }
    }

    /** A(:, order) = Q R with a decreasing |diag(R)|, in place; fills {@code order} and returns tau. A must be finite. */
    public static Elements geqp3(DenseArray a, int[] order, Allocator memory) {
        int m = a.rows();
        int n = a.columns();
        Calls.require(order.length == n);
        Elements tau = Elements.allocate(a.type(), Math.min(m, n), memory);
        if (a.isEmpty()) {
            Arrays.setAll(order, k -> k);
            return tau;
        }
        try (Scratch scratch = new Scratch()) {
            MemorySegment p = scratch.ints(n).fill((byte) 0);
            MemorySegment norms = scratch.doubles(2L * n);
            MemorySegment x = a.writable();
            MemorySegment t = tau.segment();
            int lda = a.stride();
            Calls.withReflectorWorkspace(
                    "geqp3", a.type(), Math.min(m, n), n, 2.0 * n + 1, (work, length) -> switch (a.type()) {
                        case DOUBLE -> LAPACKE_dgeqp3_work(COLUMNS, m, n, x, lda, p, t, work, length);
                        case SINGLE -> LAPACKE_sgeqp3_work(COLUMNS, m, n, x, lda, p, t, work, length);
                        case COMPLEX_DOUBLE -> LAPACKE_zgeqp3_work(COLUMNS, m, n, x, lda, p, t, work, length, norms);
                        case COMPLEX_SINGLE -> LAPACKE_cgeqp3_work(COLUMNS, m, n, x, lda, p, t, work, length, norms);
                    });
            Arrays.setAll(order, k -> p.getAtIndex(JAVA_INT, k) - 1);
        }
        return tau;
    }

    /** The first {@code columns} columns of Q: at least as many as there are reflectors. */
    public static DenseArray orgqr(DenseArray factored, Elements tau, int columns, Allocator memory) {
        int m = factored.rows();
        int k = (int) tau.count();
        Calls.require(k <= columns && columns <= m && tau.type() == factored.type());
        DenseArray q = DenseArray.allocate(factored.type(), m, columns, memory);
        q.columnBlock(0, k).copyFrom(factored.columnBlock(0, k));
        MemorySegment x = q.writable();
        MemorySegment t = tau.segment();
        int ldq = q.stride();
        Calls.withReflectorWorkspace("orgqr", q.type(), k, columns, 0, (work, length) -> switch (q.type()) {
            case DOUBLE -> LAPACKE_dorgqr_work(COLUMNS, m, columns, k, x, ldq, t, work, length);
            case SINGLE -> LAPACKE_sorgqr_work(COLUMNS, m, columns, k, x, ldq, t, work, length);
            case COMPLEX_DOUBLE -> LAPACKE_zungqr_work(COLUMNS, m, columns, k, x, ldq, t, work, length);
            case COMPLEX_SINGLE -> LAPACKE_cungqr_work(COLUMNS, m, columns, k, x, ldq, t, work, length);
        });
        return q;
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
        // With the workspace for one reflector, LAPACK applies them one at a time.
        Calls.withReflectorWorkspace(
                "ormqr", c.type(), n < BLOCKED_FROM ? 1 : k, n, 0, (work, length) -> switch (c.type()) {
                    case DOUBLE -> LAPACKE_dormqr_work(COLUMNS, left, trans, m, n, k, a, lda, t, x, ldc, work, length);
                    case SINGLE -> LAPACKE_sormqr_work(COLUMNS, left, trans, m, n, k, a, lda, t, x, ldc, work, length);
                    case COMPLEX_DOUBLE ->
                        LAPACKE_zunmqr_work(COLUMNS, left, trans, m, n, k, a, lda, t, x, ldc, work, length);
                    case COMPLEX_SINGLE ->
                        LAPACKE_cunmqr_work(COLUMNS, left, trans, m, n, k, a, lda, t, x, ldc, work, length);
                });
    }
}
