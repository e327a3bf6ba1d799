package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Cblas.cblas_cgemm;
import static dev.backslash.bindings.Cblas.cblas_cgemv;
import static dev.backslash.bindings.Cblas.cblas_ctrsm;
import static dev.backslash.bindings.Cblas.cblas_ctrsv;
import static dev.backslash.bindings.Cblas.cblas_dgemm;
import static dev.backslash.bindings.Cblas.cblas_dgemv;
import static dev.backslash.bindings.Cblas.cblas_dtrsm;
import static dev.backslash.bindings.Cblas.cblas_dtrsv;
import static dev.backslash.bindings.Cblas.cblas_sgemm;
import static dev.backslash.bindings.Cblas.cblas_sgemv;
import static dev.backslash.bindings.Cblas.cblas_strsm;
import static dev.backslash.bindings.Cblas.cblas_strsv;
import static dev.backslash.bindings.Cblas.cblas_zgemm;
import static dev.backslash.bindings.Cblas.cblas_zgemv;
import static dev.backslash.bindings.Cblas.cblas_ztrsm;
import static dev.backslash.bindings.Cblas.cblas_ztrsv;
import static dev.backslash.internal.lapack.Calls.COLUMNS;
import static dev.backslash.internal.lapack.Calls.require;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** Dense products and triangular solves. */
public final class Blas {
    private static final int NON_UNIT = 131;
    private static final int LEFT = 141;
    private static final int RIGHT = 142;

    private Blas() {}

    /** op(A) op(B), of their common type. */
    public static DenseArray times(Op opA, DenseArray a, Op opB, DenseArray b, Allocator memory) {
        DenseArray c = DenseArray.allocate(a.type(), rows(opA, a), rows(opB.flip(), b), memory);
        gemm(1, opA, a, opB, b, 0, c);
        return c;
    }

    /** C = alpha op(A) op(B) + beta C. With beta 0, C need not be initialised. */
    public static void gemm(double alpha, Op opA, DenseArray a, Op opB, DenseArray b, double beta, DenseArray c) {
        int m = c.rows();
        int n = c.columns();
        int k = rows(opB, b);
        require(a.type() == c.type() && b.type() == c.type());
        require(rows(opA, a) == m && rows(opA.flip(), a) == k && rows(opB.flip(), b) == n);
        if (c.isEmpty()) {
            return;
        }
        if (n == 1 && k > 0 && opB == Op.PLAIN) {
            gemv(alpha, opA, a, b.column(0), beta, c.column(0));
            return;
        }
        int ta = code(opA);
        int tb = code(opB);
        MemorySegment x = a.segment();
        MemorySegment y = b.segment();
        MemorySegment z = c.writable();
        int lda = a.stride();
        int ldb = b.stride();
        int ldc = c.stride();
        ElementType t = c.type();
        NativeThreads.runInPlaceIfSmall(Math.max(m, Math.max(n, k)), () -> {
            switch (t) {
                case DOUBLE -> cblas_dgemm(COLUMNS, ta, tb, m, n, k, alpha, x, lda, y, ldb, beta, z, ldc);
                case SINGLE ->
                    cblas_sgemm(COLUMNS, ta, tb, m, n, k, (float) alpha, x, lda, y, ldb, (float) beta, z, ldc);
                case COMPLEX_DOUBLE ->
                    cblas_zgemm(COLUMNS, ta, tb, m, n, k, box(t, alpha), x, lda, y, ldb, box(t, beta), z, ldc);
                case COMPLEX_SINGLE ->
                    cblas_cgemm(COLUMNS, ta, tb, m, n, k, box(t, alpha), x, lda, y, ldb, box(t, beta), z, ldc);
            }
        });
    }

    /** y = alpha op(A) x + beta y, for a non-empty A. */
    private static void gemv(double alpha, Op op, DenseArray a, Elements x, double beta, Elements y) {
        int m = a.rows();
        int n = a.columns();
        int ta = code(op);
        int lda = a.stride();
        MemorySegment p = a.segment();
        MemorySegment u = x.segment();
        MemorySegment v = (beta == 0 ? y.clear() : y).writable();
        ElementType t = a.type();
        NativeThreads.runInPlaceIfSmall(Math.max(m, n), () -> {
            switch (t) {
                case DOUBLE -> cblas_dgemv(COLUMNS, ta, m, n, alpha, p, lda, u, 1, beta, v, 1);
                case SINGLE -> cblas_sgemv(COLUMNS, ta, m, n, (float) alpha, p, lda, u, 1, (float) beta, v, 1);
                case COMPLEX_DOUBLE -> cblas_zgemv(COLUMNS, ta, m, n, box(t, alpha), p, lda, u, 1, box(t, beta), v, 1);
                case COMPLEX_SINGLE -> cblas_cgemv(COLUMNS, ta, m, n, box(t, alpha), p, lda, u, 1, box(t, beta), v, 1);
            }
        });
    }

    /** B = op(T) \ B. A zero on the diagonal gives Inf or NaN. */
    public static void trsm(Uplo uplo, Op op, DenseArray t, DenseArray b) {
        Calls.requireSystem(t, b);
        if (b.columns() == 1) {
            trsv(uplo, op, t, b.column(0));
        } else {
            trsm(LEFT, uplo, op, t, b);
        }
    }

    /** B = B / op(T). */
    public static void trsmRight(Uplo uplo, Op op, DenseArray t, DenseArray b) {
        require(t.rows() == t.columns() && b.columns() == t.rows() && b.type() == t.type());
        trsm(RIGHT, uplo, op, t, b);
    }

    private static void trsm(int side, Uplo uplo, Op op, DenseArray t, DenseArray b) {
        int m = b.rows();
        int n = b.columns();
        int ul = code(uplo);
        int tr = code(op);
        int lda = t.stride();
        int ldb = b.stride();
        MemorySegment a = t.segment();
        MemorySegment x = b.writable();
        NativeThreads.run(() -> {
            switch (t.type()) {
                case DOUBLE -> cblas_dtrsm(COLUMNS, side, ul, tr, NON_UNIT, m, n, 1, a, lda, x, ldb);
                case SINGLE -> cblas_strsm(COLUMNS, side, ul, tr, NON_UNIT, m, n, 1, a, lda, x, ldb);
                case COMPLEX_DOUBLE ->
                    cblas_ztrsm(COLUMNS, side, ul, tr, NON_UNIT, m, n, box(t.type(), 1), a, lda, x, ldb);
                case COMPLEX_SINGLE ->
                    cblas_ctrsm(COLUMNS, side, ul, tr, NON_UNIT, m, n, box(t.type(), 1), a, lda, x, ldb);
            }
        });
    }

    private static void trsv(Uplo uplo, Op op, DenseArray t, Elements x) {
        int n = t.rows();
        NativeThreads.runInPlaceIfSmall(n, () -> {
            switch (t.type()) {
                case DOUBLE ->
                    cblas_dtrsv(COLUMNS, code(uplo), code(op), NON_UNIT, n, t.segment(), t.stride(), x.writable(), 1);
                case SINGLE ->
                    cblas_strsv(COLUMNS, code(uplo), code(op), NON_UNIT, n, t.segment(), t.stride(), x.writable(), 1);
                case COMPLEX_DOUBLE ->
                    cblas_ztrsv(COLUMNS, code(uplo), code(op), NON_UNIT, n, t.segment(), t.stride(), x.writable(), 1);
                case COMPLEX_SINGLE ->
                    cblas_ctrsv(COLUMNS, code(uplo), code(op), NON_UNIT, n, t.segment(), t.stride(), x.writable(), 1);
            }
        });
    }

    private static int rows(Op op, DenseArray a) {
        return op == Op.PLAIN ? a.rows() : a.columns();
    }

    private static int code(Op op) {
        return op == Op.PLAIN ? 111 : 113;
    }

    private static int code(Uplo uplo) {
        return uplo == Uplo.UPPER ? 121 : 122;
    }

    /** The complex routines take scalars by address. */
    private static MemorySegment box(ElementType type, double value) {
        return Elements.allocate(type, 1, Allocator.MANAGED).fill(value, 0).segment();
    }
}
