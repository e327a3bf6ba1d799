package dev.backslash.matrix;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.DenseKernels.Operation;
import dev.backslash.matrix.Assignment.Places;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Classification;
import dev.backslash.matrix.internal.Storage;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable two-dimensional matrix, safe to share between threads. A vector is an n×1 matrix; indices start at zero.
 *
 * <p>Results have the kind and element type that Octave gives them: single or complex if an operand is, and real again if
 * every imaginary part is zero. A 1×1 operand acts as a scalar. The zeros that a sparse, diagonal or permutation matrix
 * does not store stay zero in products, even against Inf and NaN. Sparse and single-precision operands do not mix.
 *
 * <p>The values live outside the Java heap and are freed when the matrix is unreachable. {@code equals} is identity;
 * {@link Matrices#isequal} compares values.
 */
public abstract sealed class Matrix permits DenseMatrix, SparseMatrix, DiagonalMatrix, PermutationMatrix {
    static {
        Storage.install(new StorageAccess());
    }

    private final int rows;
    private final int columns;
    /** The type that the user forced, if any. */
    final @Nullable Classification forced;
    /** Racy but benign: a classification is immutable, and every thread finds the same one. */
    @Nullable
    Classification detected;

    Matrix(int rows, int columns, @Nullable Classification forced) {
        this.rows = rows;
        this.columns = columns;
        this.forced = forced;
    }

    /** The entry at indices known to be in range. */
    abstract Complex entry(int row, int column);

    /** A view if this is dense, otherwise a managed copy. */
    abstract DenseArray denseArray();

    /** Without stored zeros; a view if possible, otherwise a managed copy. */
    abstract SparseArray sparseArray();

    /** Whether the values are a caller's, who may change them. */
    boolean isWrapped() {
        return false;
    }

    /** {@return {@code rows(A)}} */
    public final int rows() {
        return rows;
    }

    /** {@return {@code columns(A)}} */
    public final int columns() {
        return columns;
    }

    /** {@return the type of the elements} */
    public abstract ElementType elementType();

    /** {@return {@code nnz(A)}: the number of entries that are not zero} */
    public abstract long nnz();

    /** {@return {@code isempty(A)}} */
    public final boolean isEmpty() {
        return rows == 0 || columns == 0;
    }

    /** {@return {@code isscalar(A)}: whether this is 1×1} */
    public final boolean isScalar() {
        return rows == 1 && columns == 1;
    }

    /** {@return {@code isvector(A)}: whether this has one row or one column} */
    public final boolean isVector() {
        return rows == 1 || columns == 1;
    }

    /** {@return {@code issquare(A)}} */
    public final boolean isSquare() {
        return rows == columns;
    }

    /** {@return {@code issparse(A)}} */
    public final boolean isSparse() {
        return this instanceof SparseMatrix;
    }

    /** {@return {@code iscomplex(A)}} */
    public final boolean isComplex() {
        return elementType().isComplex();
    }

    /** {@return {@code [lower, upper] = bandwidth(A)}} */
    public final Bandwidth bandwidth() {
        return Bands.bandwidth(this);
    }

    /** {@return {@code isbanded(A, lower, upper)}: whether no nonzero lies farther below or above the main diagonal} */
    public final boolean isBanded(int lower, int upper) {
        return Bands.isBanded(this, lower, upper);
    }

    /** {@return {@code isdiag(A)}: whether all nonzeros lie on the main diagonal, whatever the kind and shape} */
    public final boolean isDiag() {
        return isBanded(0, 0);
    }

    /** {@return {@code istril(A)}: whether no nonzero lies above the main diagonal} */
    public final boolean isTril() {
        return isBanded(rows, 0);
    }

    /** {@return {@code istriu(A)}: whether no nonzero lies below the main diagonal} */
    public final boolean isTriu() {
        return isBanded(0, columns);
    }

    /** {@return {@code issymmetric(A)}: whether {@code A == A.'}} */
    public final boolean isSymmetric() {
        return isSymmetric(0);
    }

    /** {@return {@code issymmetric(A, tol)}: whether {@code norm(A - A.', Inf) <= tol * norm(A, Inf)}} */
    public final boolean isSymmetric(double tol) {
        return Symmetry.SYMMETRIC.holds(this, tol);
    }

    /** {@return {@code issymmetric(A, "skew")}: whether {@code A == -A.'}} */
    public final boolean isSkewSymmetric() {
        return isSkewSymmetric(0);
    }

    /** {@return {@code issymmetric(A, "skew", tol)}: whether {@code norm(A + A.', Inf) <= tol * norm(A, Inf)}} */
    public final boolean isSkewSymmetric(double tol) {
        return Symmetry.SKEW_SYMMETRIC.holds(this, tol);
    }

    /** {@return {@code ishermitian(A)}: whether {@code A == A'}} */
    public final boolean isHermitian() {
        return isHermitian(0);
    }

    /** {@return {@code ishermitian(A, tol)}: whether {@code norm(A - A', Inf) <= tol * norm(A, Inf)}} */
    public final boolean isHermitian(double tol) {
        return Symmetry.HERMITIAN.holds(this, tol);
    }

    /** {@return {@code ishermitian(A, "skew")}: whether {@code A == -A'}} */
    public final boolean isSkewHermitian() {
        return isSkewHermitian(0);
    }

    /** {@return {@code ishermitian(A, "skew", tol)}: whether {@code norm(A + A', Inf) <= tol * norm(A, Inf)}} */
    public final boolean isSkewHermitian(double tol) {
        return Symmetry.SKEW_HERMITIAN.holds(this, tol);
    }

    /**
     * {@return one entry of a real matrix}
     *
     * @throws InvalidArgumentException if the matrix is complex or an index is out of range
     */
    public final double get(int row, int column) {
        requireReal("get");
        return getComplex(row, column).real();
    }

    /**
     * {@return {@code A(k)} of a real matrix: entry k of a vector, or of {@code A(:)}}
     *
     * @throws InvalidArgumentException if the matrix is complex or the index is out of range
     */
    public final double get(long index) {
        requireReal("get");
        return getComplex(index).real();
    }

    /** {@return {@code A(k)} of any matrix: entry k of a vector, or of {@code A(:)}} */
    public final Complex getComplex(long index) {
        if (index < 0 || index >= (long) rows * columns) {
            throw new InvalidArgumentException(
                    "Octave:index-out-of-bounds",
                    "get: index " + index + " is out of range for a " + Checks.shapeOf(this) + " matrix");
        }
        return entry((int) (index % rows), (int) (index / rows));
    }

    /** {@return one entry of any matrix} */
    public final Complex getComplex(int row, int column) {
        Checks.index("get", "row", row, rows);
        Checks.index("get", "column", column, columns);
        return entry(row, column);
    }

    /** {@return {@code A(:)} of a real matrix: a new array of the entries, column after column} */
    public final double[] toArray() {
        requireReal("toArray");
        double[] result = JavaArrays.doubles("toArray", (long) rows * columns);
        MemorySegment.copy(denseArray().as(ElementType.DOUBLE).segment(), JAVA_DOUBLE, 0, result, 0, result.length);
        return result;
    }

    /** {@return a new array of a real matrix's rows: the reverse of {@link Matrices#of(double[][])}} */
    public final double[][] toRows() {
        requireReal("toRows");
        Checks.memory("toRows", 8.0 * rows * (columns + 2.0));
        double[][] result = JavaArrays.allocate("toRows", rows, length -> new double[length][columns]);
        DenseArray dense = denseArray();
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result[i][j] = dense.re(i, j);
            }
        }
        return result;
    }

    private void requireReal(String function) {
        if (isComplex()) {
            throw new InvalidArgumentException(function + ": the matrix is complex; use getComplex, real() or imag()");
        }
    }

    /** {@return {@code A + B}} Dense operands are broadcast along a dimension of length 1. */
    public final Matrix plus(Matrix other) {
        return Elementwise.sum("plus", Operation.PLUS, this, other);
    }

    /** {@return {@code A + s}} */
    public final Matrix plus(double scalar) {
        return plus(Matrices.scalar(scalar));
    }

    /** {@return {@code A + s}} */
    public final Matrix plus(Complex scalar) {
        return plus(Matrices.scalar(scalar));
    }

    /** {@return {@code A - B}} Dense operands are broadcast along a dimension of length 1. */
    public final Matrix minus(Matrix other) {
        return Elementwise.sum("minus", Operation.MINUS, this, other);
    }

    /** {@return {@code A - s}} */
    public final Matrix minus(double scalar) {
        return minus(Matrices.scalar(scalar));
    }

    /** {@return {@code A - s}} */
    public final Matrix minus(Complex scalar) {
        return minus(Matrices.scalar(scalar));
    }

    /** {@return {@code -A}} */
    public final Matrix negate() {
        return times(-1);
    }

    /** {@return {@code A * B}: the matrix product, Octave's {@code mtimes}} */
    public final Matrix times(Matrix other) {
        return Products.times(this, other);
    }

    /** {@return {@code A * s}} */
    public final Matrix times(double scalar) {
        return times(Matrices.scalar(scalar));
    }

    /** {@return {@code A * s}} */
    public final Matrix times(Complex scalar) {
        return times(Matrices.scalar(scalar));
    }

    /** {@return {@code A / s}} */
    public final Matrix divide(double scalar) {
        return Elementwise.scale("divide", Operation.DIVIDE, this, Matrices.scalar(scalar));
    }

    /** {@return {@code A / s}} */
    public final Matrix divide(Complex scalar) {
        return Elementwise.scale("divide", Operation.DIVIDE, this, Matrices.scalar(scalar));
    }

    /** {@return {@code A .* B}, Octave's {@code times}} Dense operands are broadcast. */
    public final Matrix elementTimes(Matrix other) {
        return Elementwise.times(this, other);
    }

    /** {@return {@code A ./ B}, Octave's {@code rdivide}} Dense operands are broadcast. */
    public final Matrix elementDivide(Matrix other) {
        return Elementwise.divide("rdivide", this, other);
    }

    /** {@return {@code A .\ B}, Octave's {@code ldivide}, which is {@code B ./ A}} */
    public final Matrix elementLeftDivide(Matrix other) {
        return Elementwise.divide("ldivide", other, this);
    }

    /**
     * {@return {@code A .^ B}, Octave's {@code power}} Dense operands are broadcast. A negative number to a fractional power
     * has its principal, complex value.
     */
    public final Matrix elementPower(Matrix exponents) {
        return Powers.power(this, exponents);
    }

    /** {@return {@code A .^ s}} A sparse matrix stays sparse if s is positive. */
    public final Matrix elementPower(double exponent) {
        return elementPower(Matrices.scalar(exponent));
    }

    /** {@return {@code A .^ s}} */
    public final Matrix elementPower(Complex exponent) {
        return elementPower(Matrices.scalar(exponent));
    }

    /**
     * {@return {@code arrayfun(f, A)} of a real matrix, in its precision: {@code a.map(Math::sin)} is {@code sin(A)}} The
     * function sees every entry, zeros too, column after column.
     *
     * @throws InvalidArgumentException if the matrix is complex
     */
    public final DenseMatrix map(DoubleUnaryOperator function) {
        Objects.requireNonNull(function, "function");
        requireReal("map");
        return Mapping.everyEntry(this, function);
    }

    /** {@return {@code A.'}} */
    public final Matrix transpose() {
        return Rearrangement.transpose(this);
    }

    /** {@return {@code A'}: the conjugate transpose, Octave's {@code ctranspose}} */
    public final Matrix adjoint() {
        return Rearrangement.adjoint(this);
    }

    /** {@return {@code conj(A)}} */
    public final Matrix conj() {
        return Mapping.conj(this);
    }

    /** {@return {@code real(A)}} */
    public final Matrix real() {
        return Mapping.toReal(this, Elements::re);
    }

    /** {@return {@code imag(A)}} */
    public final Matrix imag() {
        return Mapping.toReal(this, Elements::im);
    }

    /** {@return {@code abs(A)}} */
    public final Matrix abs() {
        return Mapping.toReal(this, Elements::abs);
    }

    /** {@return {@code sum(A)}: the sum of a vector, otherwise a row of the columns' sums} */
    public final Matrix sum() {
        if (rows == 0 && columns == 0) {
            return Sums.along(Dimension.COLUMNS, reshape(0, 1));
        }
        return sum(rows == 1 ? Dimension.ROWS : Dimension.COLUMNS);
    }

    /** {@return the sum of each column, {@code sum(A, 1)}, or of each row, {@code sum(A, 2)}} */
    public final Matrix sum(Dimension each) {
        return Sums.along(each, this);
    }

    /** {@return {@code sum(A, dim, "extra")}: sums as accurate as in twice double precision, rounded to double} */
    public final Matrix sumExtra(Dimension each) {
        return Sums.compensated(each, this);
    }

    /**
     * {@return {@code trace(A)} of a real matrix: the sum of the main diagonal}
     *
     * @throws InvalidArgumentException if the matrix is complex
     */
    public final double trace() {
        if (isComplex()) {
            throw new InvalidArgumentException("trace: the matrix is complex; use traceComplex");
        }
        return traceComplex().real();
    }

    /** {@return {@code trace(A)} of any matrix} */
    public final Complex traceComplex() {
        return Sums.trace(this);
    }

    /** {@return {@code find(A)}: the entries that are not zero} */
    public final Nonzeros find() {
        return Nonzeros.first(this, Long.MAX_VALUE);
    }

    /** {@return {@code find(A, n)}: at most the first n nonzeros} */
    public final Nonzeros findFirst(int n) {
        return Nonzeros.first(this, n);
    }

    /** {@return {@code find(A, n, "last")}: at most the last n nonzeros, still in ascending order} */
    public final Nonzeros findLast(int n) {
        return Nonzeros.last(this, n);
    }

    /** {@return {@code spones(A)}: ones where A is not zero} */
    public final SparseMatrix spones() {
        return Mapping.spones(this);
    }

    /** {@return {@code diag(A)}: the diagonal of a matrix as a column, or the diagonal matrix of a vector} */
    public final Matrix diag() {
        return diag(0);
    }

    /** {@return {@code diag(A, k)}, for the k-th diagonal above the main one; a negative k is below} */
    public final Matrix diag(int k) {
        return Diagonals.diag(this, k);
    }

    /** {@return {@code tril(A)}} */
    public final Matrix tril() {
        return tril(0);
    }

    /** {@return {@code tril(A, k)}: the entries on and below the k-th diagonal} */
    public final Matrix tril(int k) {
        return Diagonals.between(this, Integer.MIN_VALUE, k);
    }

    /** {@return {@code triu(A)}} */
    public final Matrix triu() {
        return triu(0);
    }

    /** {@return {@code triu(A, k)}: the entries on and above the k-th diagonal} */
    public final Matrix triu(int k) {
        return Diagonals.between(this, k, Integer.MAX_VALUE);
    }

    /** {@return {@code tril(A, k, "pack")}: a column of the places that {@code tril} keeps} A must not be sparse. */
    public final DenseMatrix trilPacked(int k) {
        return Diagonals.packed("tril", this, Integer.MIN_VALUE, k);
    }

    /** {@return {@code triu(A, k, "pack")}: a column of the places that {@code triu} keeps} A must not be sparse. */
    public final DenseMatrix triuPacked(int k) {
        return Diagonals.packed("triu", this, k, Integer.MAX_VALUE);
    }

    /** {@return {@code reshape(A, rows, columns)}} */
    public final Matrix reshape(int newRows, int newColumns) {
        return Rearrangement.reshape(this, newRows, newColumns);
    }

    /** {@return the rows from {@code fromRow} up to but excluding {@code toRow}, and the columns likewise} */
    public final Matrix subMatrix(int fromRow, int toRow, int fromColumn, int toColumn) {
        return Selection.block(this, fromRow, toRow, fromColumn, toColumn);
    }

    /** {@return {@code A(i, j)} for lists of indices, which may repeat} */
    public final Matrix subMatrix(int[] rowIndices, int[] columnIndices) {
        return Selection.select(
                this,
                Selection.checked("subMatrix", "row", rowIndices, rows),
                Selection.checked("subMatrix", "column", columnIndices, columns));
    }

    /** {@return {@code A(i, :)} for a list of indices, which may repeat; of a column, {@code x(i)}} */
    public final Matrix selectRows(int... rowIndices) {
        return Selection.selectRows(this, Selection.checked("selectRows", "row", rowIndices, rows));
    }

    /** {@return {@code A(:, j)} for a list of indices, which may repeat} */
    public final Matrix selectColumns(int... columnIndices) {
        return Selection.selectColumns(this, Selection.checked("selectColumns", "column", columnIndices, columns));
    }

    /** {@return {@code A(idx)} as a column, for places in {@code A(:)}} */
    public final Matrix entries(long... indices) {
        return Selection.entries(this, indices);
    }

    /** {@return {@code A(i, :)}} */
    public final Matrix row(int i) {
        Checks.index("row", "row", i, rows);
        return subMatrix(i, i + 1, 0, columns);
    }

    /** {@return {@code A(:, j)}} */
    public final Matrix column(int j) {
        Checks.index("column", "column", j, columns);
        return subMatrix(0, rows, j, j + 1);
    }

    /**
     * {@return a copy of A after {@code A(i, j) = B}} It has A's precision, and is sparse if A is and otherwise dense. A
     * 1×1 B fills every place, and an index that repeats keeps its last value. The matrix does not grow. Each call copies all
     * of A: to fill a matrix in a loop, use {@link DenseMatrix#builder} or {@link SparseMatrix#builder}.
     */
    public final Matrix withSubMatrix(int[] rowIndices, int[] columnIndices, Matrix b) {
        return assign("withSubMatrix", rowIndices, columnIndices, b);
    }

    /** {@return a copy of A after {@code A(i, :) = B}, on the terms of {@link #withSubMatrix}} */
    public final Matrix withRows(int[] rowIndices, Matrix b) {
        Places places = Places.of("withRows", "row", rows, rowIndices);
        return Assignment.assign("withRows", this, places, Places.all(columns), b);
    }

    /** {@return a copy of A after {@code A(:, j) = B}, on the terms of {@link #withSubMatrix}} */
    public final Matrix withColumns(int[] columnIndices, Matrix b) {
        Places places = Places.of("withColumns", "column", columns, columnIndices);
        return Assignment.assign("withColumns", this, Places.all(rows), places, b);
    }

    /**
     * {@return a copy of A after {@code A(row, column) = value}, on the terms of {@link #withSubMatrix}} A diagonal matrix
     * stays one if the entry is on its diagonal.
     */
    public final Matrix withEntry(int row, int column, double value) {
        return withEntry(row, column, Complex.of(value));
    }

    /** {@return a copy of A after {@code A(row, column) = value}} See {@link #withEntry(int, int, double)}. */
    public final Matrix withEntry(int row, int column, Complex value) {
        if (this instanceof DiagonalMatrix d && row == column && row < Math.min(rows, columns)) {
            return DiagonalMatrix.of(Storage.column(d.elements()).withEntry(row, 0, value), rows, columns);
        }
        return assign("withEntry", new int[] {row}, new int[] {column}, Matrices.scalar(value));
    }

    private Matrix assign(String function, int[] i, int[] j, Matrix b) {
        return Assignment.assign(
                function, this, Places.of(function, "row", rows, i), Places.of(function, "column", columns, j), b);
    }

    /** {@return {@code full(A)}} A dense matrix returns itself, even if it is wrapped. */
    public final DenseMatrix full() {
        return this instanceof DenseMatrix dense ? dense : new DenseMatrix(denseArray());
    }

    /** {@return {@code sparse(A)}, whose values are double} A sparse matrix returns itself, even if it is wrapped. */
    public final SparseMatrix sparse() {
        return this instanceof SparseMatrix sparse ? sparse : new SparseMatrix(sparseArray());
    }

    /** {@return {@code single(A)}} A sparse matrix has no single form: take {@code full()} first. */
    public final Matrix toSingle() {
        return Mapping.convert(this, elementType().promote(ElementType.SINGLE));
    }

    /** {@return {@code double(A)}} */
    public final Matrix toDouble() {
        return Mapping.convert(this, isComplex() ? ElementType.COMPLEX_DOUBLE : ElementType.DOUBLE);
    }

    /**
     * {@return {@code matrix_type(A, type)}: a view of the same storage that solvers take to be of the given type} They then
     * read only what that type has. {@link MatrixType#UNKNOWN} removes a mark. The bandwidths or permutation of a sparse
     * type are found from the pattern; {@link SparseMatrix} has methods to give them.
     */
    public final Matrix withType(MatrixType type) {
        return ForcedTypes.mark(this, type);
    }

    /** {@return the shape, kind and element type, and the entries; of a large matrix, only some} */
    @Override
    public final String toString() {
        return Display.of(this);
    }
}
