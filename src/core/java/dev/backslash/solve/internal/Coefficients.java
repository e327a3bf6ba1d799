package dev.backslash.solve.internal;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.kernels.ResidualKernels;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.memory.Scratch;

/** The matrix of a system, dense or sparse, as the checks of its solver see it. */
public sealed interface Coefficients {
    int rows();

    int columns();

    ElementType type();

    boolean allFinite();

    /** See {@link ResidualKernels}. */
    double residual(Op op, Elements x, Elements r, ResidualKernels.Sums sums, Elements work);

    /** Y -= op(A) X. */
    void subtractProduct(Op op, DenseArray x, DenseArray y);

    /** Visits each entry that is not zero. */
    void forEachExponent(ExponentVisitor visitor);

    /** Takes the binary exponent of an entry's larger part. */
    interface ExponentVisitor {
        void visit(int row, int column, int exponent);
    }

    default int rows(Op op) {
        return op == Op.PLAIN ? rows() : columns();
    }

    default int columns(Op op) {
        return rows(op.flip());
    }

    private static void visit(Elements values, long at, int row, int column, ExponentVisitor visitor) {
        double size = Math.max(Math.abs(values.re(at)), Math.abs(values.im(at)));
        if (size != 0) {
            visitor.visit(
                    row,
                    column,
                    size < Double.MIN_NORMAL ? Math.getExponent(size * 0x1p54) - 54 : Math.getExponent(size));
        }
    }

    /** Of a dense matrix. */
    record Dense(DenseArray array) implements Coefficients {
        @Override
        public int rows() {
            return array.rows();
        }

        @Override
        public int columns() {
            return array.columns();
        }

        @Override
        public ElementType type() {
            return array.type();
        }

        @Override
        public boolean allFinite() {
            return DenseKernels.allFinite(array);
        }

        @Override
        public double residual(Op op, Elements x, Elements r, ResidualKernels.Sums sums, Elements work) {
            return ResidualKernels.subtract(op, array, x, r, sums, work);
        }

        @Override
        public void subtractProduct(Op op, DenseArray x, DenseArray y) {
            Blas.gemm(-1, op, array, Op.PLAIN, x, 1, y);
        }

        @Override
        public void forEachExponent(ExponentVisitor visitor) {
            for (int j = 0; j < array.columns(); j++) {
                Elements column = array.column(j);
                for (int i = 0; i < array.rows(); i++) {
                    visit(column, i, i, j, visitor);
                }
            }
        }
    }

    /** Of a sparse matrix. */
    record Sparse(SparseArray array) implements Coefficients {
        @Override
        public int rows() {
            return array.rows();
        }

        @Override
        public int columns() {
            return array.columns();
        }

        @Override
        public ElementType type() {
            return array.type();
        }

        @Override
        public boolean allFinite() {
            return DenseKernels.allFinite(array.values());
        }

        @Override
        public double residual(Op op, Elements x, Elements r, ResidualKernels.Sums sums, Elements work) {
            return ResidualKernels.subtract(op, array, x, r, sums, work);
        }

        @Override
        public void subtractProduct(Op op, DenseArray x, DenseArray y) {
            if (array.count() > 0) {
                try (Scratch scratch = new Scratch()) {
                    DenseArray product = DenseArray.allocate(y.type(), y.rows(), y.columns(), scratch);
                    SparseKernels.times(op, array, x, product);
                    Vectors.subtract(y, product);
                }
            }
        }

        @Override
        public void forEachExponent(ExponentVisitor visitor) {
            for (int j = 0; j < array.columns(); j++) {
                for (long p = array.start(j), end = array.end(j); p < end; p++) {
                    visit(array.values(), p, array.row(p), j, visitor);
                }
            }
        }
    }
}
