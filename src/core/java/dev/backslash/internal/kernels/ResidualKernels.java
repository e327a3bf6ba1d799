package dev.backslash.internal.kernels;

import static dev.backslash.bindings.Kernels.backslash_dense_residual;
import static dev.backslash.bindings.Kernels.backslash_sparse_residual;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;

/**
 * r -= op(A) x for one column. Each method leaves {@code |op(A)| |x| + |r|}, for the r that it was given, at the start of the
 * workspace, and returns the backward error: the largest ratio of the new |r| to that, or NaN.
 */
public final class ResidualKernels {
    /** The doubles of workspace for each entry of r. */
    public static final int WORK_PER_ROW = 5;

    private ResidualKernels() {}

    /** The precision of the sums. */
    public enum Sums {
        DOUBLE,
        DOUBLE_DOUBLE
    }

    public static double subtract(Op op, DenseArray a, Elements x, Elements r, Sums sums, Elements work) {
        requireFit(a.type(), op, a.rows(), a.columns(), x, r, work);
        return backslash_dense_residual(
                Elements.code(a.type()),
                op == Op.ADJOINT ? 1 : 0,
                sums == Sums.DOUBLE_DOUBLE ? 1 : 0,
                a.rows(),
                a.columns(),
                a.segment(),
                a.stride(),
                x.segment(),
                r.writable(),
                work.writable());
    }

    public static double subtract(Op op, SparseArray a, Elements x, Elements r, Sums sums, Elements work) {
        requireFit(a.type(), op, a.rows(), a.columns(), x, r, work);
        return backslash_sparse_residual(
                Elements.code(a.type()),
                op == Op.ADJOINT ? 1 : 0,
                sums == Sums.DOUBLE_DOUBLE ? 1 : 0,
                a.rows(),
                a.columns(),
                a.starts(),
                a.indices(),
                a.values().segment(),
                x.segment(),
                r.writable(),
                work.writable());
    }

    private static void requireFit(
            ElementType type, Op op, int rows, int columns, Elements x, Elements r, Elements work) {
        if (x.type() != type
                || r.type() != type
                || work.type() != ElementType.DOUBLE
                || x.count() != (op == Op.PLAIN ? columns : rows)
                || r.count() != (op == Op.PLAIN ? rows : columns)
                || work.count() < WORK_PER_ROW * r.count()) {
            throw new IllegalArgumentException("the vectors do not match the matrix");
        }
    }
}
