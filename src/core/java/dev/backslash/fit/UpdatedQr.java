package dev.backslash.fit;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.memory.Allocator;
import java.lang.foreign.MemorySegment;

/** The thin QR factorisation of a changing set of k real columns of length m. A change costs O(m k). */
final class UpdatedQr {
    /** A column of norm near 1 that is nearer than this to the span of the others depends on them. */
    private static final double DEPENDENT = 32 * ElementType.DOUBLE.eps();

    private final int limit;
    private DenseArray q;
    private DenseArray r;
    private int size;

    UpdatedQr(int rows, int limit) {
        this.limit = limit;
        q = DenseArray.allocate(ElementType.DOUBLE, rows, 0, Allocator.MANAGED);
        r = DenseArray.allocate(ElementType.DOUBLE, 0, 0, Allocator.MANAGED);
    }

    /** Adds a last column, which it overwrites, by Gram-Schmidt done twice. Returns false if it is dependent. */
    boolean append(DenseArray column) {
        if (size == limit) {
            return false;
        }
        DenseArray first = project(column);
        DenseArray second = project(column);
        double norm = Scaling.norm(column.elements());
        if (norm <= DEPENDENT) {
            return false;
        }
        if (size == q.columns()) {
            grow();
        }
        for (int i = 0; i < size; i++) {
            r.set(i, size, first.re(i, 0) + second.re(i, 0), 0);
        }
        r.set(size, size, norm, 0);
        for (int i = 0; i < q.rows(); i++) {
            q.set(i, size, column.re(i, 0) / norm, 0);
        }
        size++;
        return true;
    }

    /** Deletes a column, and restores R's shape by Givens rotations. */
    void remove(int position) {
        size--;
        double[] cosines = new double[size];
        double[] sines = new double[size];
        for (int j = position; j < size; j++) {
            MemorySegment column = r.column(j).copyFrom(r.column(j + 1)).writable();
            for (int i = position; i < j; i++) {
                rotate(cosines[i], sines[i], column, i, i + 1L);
            }
            double length = Math.hypot(r.re(j, j), r.re(j + 1, j));
            cosines[j] = r.re(j, j) / length;
            sines[j] = r.re(j + 1, j) / length;
            r.set(j, j, length, 0);
            MemorySegment pair = q.columnBlock(j, 2).writable();
            for (long i = 0, m = q.rows(); i < m; i++) {
                rotate(cosines[j], sines[j], pair, i, i + m);
            }
        }
    }

    /** Returns the least-squares coefficients for b, and overwrites b with its residual. */
    double[] solve(DenseArray b) {
        DenseArray z = project(b);
        if (size > 0) {
            Blas.trsm(Uplo.UPPER, Op.PLAIN, r.block(0, 0, size, size), z);
        }
        return z.segment().toArray(JAVA_DOUBLE);
    }

    /** Returns s = Q' v, and sets v = v - Q s. */
    private DenseArray project(DenseArray v) {
        DenseArray basis = q.columnBlock(0, size);
        DenseArray s = Blas.times(Op.ADJOINT, basis, Op.PLAIN, v, Allocator.MANAGED);
        if (size > 0) {
            Blas.gemm(-1, Op.PLAIN, basis, Op.PLAIN, s, 1, v);
        }
        return s;
    }

    private static void rotate(double cosine, double sine, MemorySegment values, long first, long second) {
        double a = values.getAtIndex(JAVA_DOUBLE, first);
        double b = values.getAtIndex(JAVA_DOUBLE, second);
        values.setAtIndex(JAVA_DOUBLE, first, cosine * a + sine * b);
        values.setAtIndex(JAVA_DOUBLE, second, cosine * b - sine * a);
    }

    private void grow() {
        int capacity = (int) Math.min(limit, Math.max(16, 2L * size));
        DenseArray widerQ = DenseArray.allocate(ElementType.DOUBLE, q.rows(), capacity, Allocator.MANAGED);
        DenseArray widerR = DenseArray.zeros(ElementType.DOUBLE, capacity, capacity, Allocator.MANAGED);
        widerQ.columnBlock(0, size).copyFrom(q);
        widerR.block(0, 0, size, size).copyFrom(r);
        q = widerQ;
        r = widerR;
    }
}
