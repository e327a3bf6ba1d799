package dev.backslash.matrix;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Classification;
import dev.backslash.matrix.internal.Storage;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** A matrix that stores every entry, column after column. */
public final class DenseMatrix extends Matrix {
    private final DenseArray array;
    private final boolean wrapped;

    /** Takes over a packed, managed array. */
    DenseMatrix(DenseArray array) {
        this(array, false, null);
    }

    private DenseMatrix(DenseArray array, boolean wrapped, @Nullable Classification forced) {
        super(array.rows(), array.columns(), forced);
        this.array =
                DenseArray.of(array.rows(), array.columns(), array.elements().readOnly());
        this.wrapped = wrapped;
    }

    /**
     * {@return a matrix that reads the caller's values, in column-major order, without copying them}
     *
     * <p>The caller may change the values between calls; no result shares them and nothing about them is cached. Once the
     * segment's arena is closed, using the matrix throws {@link IllegalStateException}.
     *
     * @param values a native segment of exactly the matrix's size, aligned to its numbers, from a shared, automatic or global
     *     arena. Heap and confined segments are refused, since native routines run on other threads.
     */
    public static DenseMatrix wrap(int rows, int columns, ElementType type, MemorySegment values) {
        Checks.shape("wrap", rows, columns);
        return new DenseMatrix(
                DenseArray.of(rows, columns, Wrapping.values(type, (long) rows * columns, values)), true, null);
    }

    /** {@return a builder of a matrix of zeros, in double precision} */
    public static Builder builder(int rows, int columns) {
        Checks.shape("builder", rows, columns);
        return new Builder(rows, columns);
    }

    /** {@return a read-only view of the values, in column-major order} It keeps them alive. */
    public MemorySegment values() {
        return array.segment();
    }

    @Override
    public ElementType elementType() {
        return array.type();
    }

    @Override
    public long nnz() {
        return array.elements().countNonzero();
    }

    @Override
    Complex entry(int row, int column) {
        return array.get(row, column);
    }

    @Override
    DenseArray denseArray() {
        return array;
    }

    @Override
    SparseArray sparseArray() {
        return SparseArray.of(array);
    }

    @Override
    boolean isWrapped() {
        return wrapped;
    }

    DenseMatrix marked(@Nullable Classification type) {
        return new DenseMatrix(array, wrapped, type);
    }

    /** Fills a dense matrix entry by entry. It turns complex when given an imaginary part. For one thread at a time. */
    public static final class Builder {
        private DenseArray array;
        private boolean shared;

        private Builder(int rows, int columns) {
            array = DenseArray.zeros(ElementType.DOUBLE, rows, columns, Allocator.MANAGED);
        }

        /** {@return this builder, after {@code A(row, column) = value}} */
        public Builder set(int row, int column, double value) {
            return set(row, column, Complex.of(value));
        }

        /** {@return this builder, after {@code A(row, column) = value}} */
        public Builder set(int row, int column, Complex value) {
            prepare("set", row, column, value).set(row, column, value);
            return this;
        }

        /** {@return this builder, after {@code A(row, column) += value}} */
        public Builder add(int row, int column, double value) {
            return add(row, column, Complex.of(value));
        }

        /** {@return this builder, after {@code A(row, column) += value}} */
        public Builder add(int row, int column, Complex value) {
            DenseArray target = prepare("add", row, column, value);
            target.set(row, column, target.get(row, column).plus(value));
            return this;
        }

        private DenseArray prepare(String function, int row, int column, Complex value) {
            Checks.index(function, "row", row, array.rows());
            Checks.index(function, "column", column, array.columns());
            ElementType type = value.imag() == 0 ? array.type() : ElementType.COMPLEX_DOUBLE;
            if (shared || type != array.type()) {
                array = array.copy(type, Allocator.MANAGED);
                shared = false;
            }
            return array;
        }

        /** {@return the matrix so far} Later changes to the builder do not affect it. */
        public DenseMatrix build() {
            shared = true;
            return Storage.matrix(array);
        }
    }
}
