package dev.backslash.internal.kernels;

import static dev.backslash.bindings.Kernels.backslash_sparse_reflect;
import static dev.backslash.bindings.Kernels.backslash_sparse_shape;
import static dev.backslash.bindings.Kernels.backslash_sparse_substitute;
import static dev.backslash.bindings.Kernels.backslash_sparse_times;
import static dev.backslash.bindings.Kernels.backslash_three_diagonals;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.memory.Allocator;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** A sparse matrix applied to the columns of a dense one of the same element type. */
public final class SparseKernels {
    private SparseKernels() {}

    /** Y = op(A) X. They must not overlap. */
    public static void times(Op op, SparseArray a, DenseArray x, DenseArray y) {
        requireFit(a, x, op == Op.PLAIN ? a.columns() : a.rows());
        requireFit(a, y, op == Op.PLAIN ? a.rows() : a.columns());
        Objects.checkFromIndexSize(0, x.columns(), y.columns());
        for (int j = 0; j < x.columns(); j++) {
            backslash_sparse_times(
                    Elements.code(a.type()),
                    flag(op),
                    a.rows(),
                    a.columns(),
                    a.starts(),
                    a.indices(),
                    a.values().segment(),
                    x.column(j).segment(),
                    y.column(j).writable());
        }
    }

    /** X = op(T) \ X, for a square triangular T that stores its whole diagonal. */
    public static void substitute(Uplo uplo, Op op, SparseArray t, DenseArray x) {
        requireFit(t, x, t.rows());
        requireFit(t, x, t.columns());
        for (int j = 0; j < x.columns(); j++) {
            backslash_sparse_substitute(
                    Elements.code(t.type()),
                    uplo == Uplo.UPPER ? 1 : 0,
                    flag(op),
                    t.columns(),
                    t.starts(),
                    t.indices(),
                    t.values().segment(),
                    x.column(j).writable());
        }
    }

    /** X = op(H1 ... Hk) X, where Hj = I - tau(j) v v' and v is column j of {@code vectors}. */
    public static void reflect(Op op, SparseArray vectors, Elements tau, DenseArray x) {
        requireFit(vectors, x, vectors.rows());
        MemorySegment scales =
                tau.as(vectors.type()).slice(0, vectors.columns()).segment();
        for (int j = 0; j < x.columns(); j++) {
            backslash_sparse_reflect(
                    Elements.code(vectors.type()),
                    flag(op),
                    vectors.columns(),
                    vectors.starts(),
                    vectors.indices(),
                    vectors.values().segment(),
                    scales,
                    x.column(j).writable());
        }
    }

    /** The bandwidths, and whether every place on the diagonal has an entry. */
    public record Shape(int lower, int upper, boolean fullDiagonal) {}

    public static Shape shape(SparseArray a) {
        MemorySegment shape = Allocator.MANAGED.ints(3);
        backslash_sparse_shape(a.rows(), a.columns(), a.starts(), a.indices(), shape);
        return new Shape(
                shape.getAtIndex(JAVA_INT, 0), shape.getAtIndex(JAVA_INT, 1), shape.getAtIndex(JAVA_INT, 2) == 0);
    }

    /** The diagonals below, on and above the main one, as the columns of an n×3 array. The outer two end with a zero. */
    public static DenseArray threeDiagonals(SparseArray a, Allocator memory) {
        DenseArray d = DenseArray.allocate(a.type(), a.columns(), 3, memory);
        backslash_three_diagonals(
                Elements.code(a.type()),
                a.columns(),
                a.starts(),
                a.indices(),
                a.values().segment(),
                d.column(0).segment(),
                d.column(1).segment(),
                d.column(2).segment());
        return d;
    }

    private static int flag(Op op) {
        return op == Op.ADJOINT ? 1 : 0;
    }

    private static void requireFit(SparseArray a, DenseArray x, int rows) {
        if (x.type() != a.type() || x.rows() != rows) {
            throw new IllegalArgumentException("the dense operand does not match the sparse one");
        }
    }
}
