package dev.backslash.matrix;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.lang.foreign.MemorySegment;
import java.util.function.IntUnaryOperator;

/** Constructors, and functions of several matrices. Arrays are copied; {@link DenseMatrix#wrap} avoids that. */
public final class Matrices {
    private Matrices() {}

    /** {@return the matrix with the given rows, which have one length} */
    public static DenseMatrix of(double[][] rows) {
        DenseArray array = room(ElementType.DOUBLE, rows.length, i -> rows[i].length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < array.columns(); j++) {
                array.set(i, j, rows[i][j], 0);
            }
        }
        return new DenseMatrix(array);
    }

    /** {@return the single-precision matrix with the given rows, which have one length} */
    public static DenseMatrix of(float[][] rows) {
        DenseArray array = room(ElementType.SINGLE, rows.length, i -> rows[i].length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < array.columns(); j++) {
                array.set(i, j, rows[i][j], 0);
            }
        }
        return new DenseMatrix(array);
    }

    /** {@return the complex matrix with the given rows, which have one length} */
    public static DenseMatrix of(Complex[][] rows) {
        DenseArray array = room(ElementType.COMPLEX_DOUBLE, rows.length, i -> rows[i].length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < array.columns(); j++) {
                array.set(i, j, rows[i][j]);
            }
        }
        return new DenseMatrix(array);
    }

    private static DenseArray room(ElementType type, int rows, IntUnaryOperator length) {
        int columns = rows == 0 ? 0 : length.applyAsInt(0);
        for (int i = 1; i < rows; i++) {
            if (length.applyAsInt(i) != columns) {
                throw new InvalidArgumentException(
                        "of: row " + i + " has " + length.applyAsInt(i) + " entries, but row 0 has " + columns);
            }
        }
        return DenseArray.allocate(type, rows, columns, Allocator.MANAGED);
    }

    /** {@return {@code reshape(values, rows, columns)}: the matrix with the given entries, column after column} */
    public static DenseMatrix ofColumnMajor(int rows, int columns, double[] values) {
        Checks.shape("ofColumnMajor", rows, columns);
        if (values.length != (long) rows * columns) {
            throw new InvalidArgumentException(
                    "ofColumnMajor: " + values.length + " values cannot fill a " + rows + "x" + columns + " matrix");
        }
        DenseArray array = DenseArray.allocate(ElementType.DOUBLE, rows, columns, Allocator.MANAGED);
        MemorySegment.copy(values, 0, array.segment(), JAVA_DOUBLE, 0, values.length);
        return new DenseMatrix(array);
    }

    /** {@return the column vector with the given entries} */
    public static DenseMatrix vector(double... values) {
        return ofColumnMajor(values.length, 1, values);
    }

    /** {@return a 1×1 matrix} */
    public static DenseMatrix scalar(double value) {
        return vector(value);
    }

    /** {@return a 1×1 matrix, real if the imaginary part is zero} */
    public static DenseMatrix scalar(Complex value) {
        return Storage.column(Elements.allocate(ElementType.COMPLEX_DOUBLE, 1, Allocator.MANAGED)
                .fill(value.real(), value.imag()));
    }

    /** {@return {@code complex(re, im)}, for real matrices of one shape} It is complex even if {@code im} is zero. */
    public static Matrix complex(Matrix re, Matrix im) {
        ElementType type = Checks.commonType("complex", re, im);
        if (type.isComplex()) {
            throw new InvalidArgumentException("complex: both parts must be real");
        }
        if (re.rows() != im.rows() || re.columns() != im.columns()) {
            throw Checks.nonconformant("complex", "re", re, "im", im);
        }
        if (re.isSparse() && im.isSparse()) {
            SparseArray imaginary = im.sparseArray();
            Elements values =
                    join(Elements.zeros(type, imaginary.count(), Allocator.MANAGED), imaginary.values(), type);
            return new SparseMatrix(re.plus(new SparseMatrix(imaginary.withValues(values)))
                    .sparseArray()
                    .as(type.complex()));
        }
        return new DenseMatrix(DenseArray.of(
                re.rows(),
                re.columns(),
                join(re.denseArray().elements(), im.denseArray().elements(), type)));
    }

    private static Elements join(Elements re, Elements im, ElementType type) {
        Elements joined = Elements.allocate(type.complex(), re.count(), Allocator.MANAGED);
        for (long k = 0, count = re.count(); k < count; k++) {
            joined.set(k, re.re(k), im.re(k));
        }
        return joined;
    }

    /** {@return {@code zeros(rows, columns)}} */
    public static DenseMatrix zeros(int rows, int columns) {
        return zeros(rows, columns, ElementType.DOUBLE);
    }

    /** {@return {@code zeros(rows, columns, class)}} */
    public static DenseMatrix zeros(int rows, int columns, ElementType type) {
        Checks.shape("zeros", rows, columns);
        return new DenseMatrix(DenseArray.zeros(type, rows, columns, Allocator.MANAGED));
    }

    /** {@return {@code ones(rows, columns)}} */
    public static DenseMatrix ones(int rows, int columns) {
        return ones(rows, columns, ElementType.DOUBLE);
    }

    /** {@return {@code ones(rows, columns, class)}} */
    public static DenseMatrix ones(int rows, int columns, ElementType type) {
        Checks.shape("ones", rows, columns);
        return new DenseMatrix(
                DenseArray.allocate(type, rows, columns, Allocator.MANAGED).fill(1, 0));
    }

    /** {@return {@code eye(n)}} */
    public static DiagonalMatrix eye(int n) {
        return eye(n, n);
    }

    /** {@return {@code eye(rows, columns)}} */
    public static DiagonalMatrix eye(int rows, int columns) {
        return eye(rows, columns, ElementType.DOUBLE);
    }

    /** {@return {@code eye(rows, columns, class)}} */
    public static DiagonalMatrix eye(int rows, int columns, ElementType type) {
        Checks.shape("eye", rows, columns);
        return new DiagonalMatrix(
                rows,
                columns,
                Elements.allocate(type, Math.min(rows, columns), Allocator.MANAGED)
                        .fill(1, 0));
    }

    /** {@return {@code speye(n)}} */
    public static SparseMatrix speye(int n) {
        return speye(n, n);
    }

    /** {@return {@code speye(rows, columns)}} */
    public static SparseMatrix speye(int rows, int columns) {
        Checks.shape("speye", rows, columns);
        return eye(rows, columns).sparse();
    }

    /** {@return {@code [A, B, ...]}, sparse if any part is} */
    public static Matrix horzcat(Matrix... parts) {
        return Blocks.concatenate("horzcat", Dimension.COLUMNS, parts);
    }

    /** {@return {@code [A; B; ...]}, sparse if any part is} */
    public static Matrix vertcat(Matrix... parts) {
        return Blocks.concatenate("vertcat", Dimension.ROWS, parts);
    }

    /** {@return {@code kron(A, B)}, sparse if either is} */
    public static Matrix kron(Matrix a, Matrix b) {
        return Blocks.kron(a, b);
    }

    /** {@return {@code isequal(A, B)}: whether the shapes and all entries are equal, whatever the kinds} NaN equals nothing. */
    public static boolean isequal(Matrix a, Matrix b) {
        if (a.rows() != b.rows() || a.columns() != b.columns()) {
            return false;
        }
        if (a instanceof DenseMatrix && b instanceof DenseMatrix) {
            return equalValues(a.denseArray().elements(), b.denseArray().elements());
        }
        SparseArray x = a.sparseArray();
        SparseArray y = b.sparseArray();
        return x.hasSamePattern(y) && equalValues(x.values(), y.values());
    }

    private static boolean equalValues(Elements a, Elements b) {
        for (long k = 0, count = a.count(); k < count; k++) {
            if (a.re(k) != b.re(k) || a.im(k) != b.im(k)) {
                return false;
            }
        }
        return true;
    }
}
