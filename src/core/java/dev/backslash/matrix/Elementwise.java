package dev.backslash.matrix;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.SparseSum;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.kernels.DenseKernels.Operation;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;

/** Arithmetic entry by entry, with Octave's rules for the kind of the result. */
final class Elementwise {
    private Elementwise() {}

    /** A + B or A - B. */
    static Matrix sum(String function, Operation operation, Matrix a, Matrix b) {
        Checks.commonType(function, a, b);
        if (!sameShape(a, b)) {
            Matrix result = dense(function, operation, a, b);
            return a.isSparse() && b.isSparse() ? result.sparse() : result;
        }
        if (a instanceof DiagonalMatrix x && b instanceof DiagonalMatrix y) {
            return Storage.diagonal(
                    a.rows(), a.columns(), DenseKernels.elementwise(operation, x.elements(), y.elements()));
        }
        boolean sparse = (a.isSparse() || a instanceof DiagonalMatrix) && (b.isSparse() || b instanceof DiagonalMatrix);
        return sparse
                ? Storage.matrix(SparseSum.of(a.sparseArray(), operation == Operation.PLUS ? 1 : -1, b.sparseArray()))
                : dense(function, operation, a, b);
    }

    /** A .* B. */
    static Matrix times(Matrix a, Matrix b) {
        Checks.commonType("times", a, b);
        if (!a.isSparse() && !b.isSparse()) {
            return dense("times", Operation.TIMES, a, b);
        }
        if (a.isScalar() || b.isScalar()) {
            Matrix larger = a.isScalar() ? b : a;
            return scale("times", Operation.TIMES, larger.sparse(), a.isScalar() ? a : b);
        }
        requireSameShape("times", a, b);
        Matrix sparse = a.isSparse() ? a : b;
        Matrix other = a.isSparse() ? b : a;
        // 0 .* Inf is NaN, so the other operand's entries count too unless all are finite.
        SparseArray pattern = Checks.isFinite(other)
                ? sparse.sparseArray()
                : sparse.spones().plus(other.spones()).sparseArray();
        return onPattern(Operation.TIMES, pattern, a, b);
    }

    /** A ./ B. */
    static Matrix divide(String function, Matrix a, Matrix b) {
        Checks.commonType(function, a, b);
        if (a.isSparse() && b.isScalar()) {
            return scale(function, Operation.DIVIDE, a, b);
        }
        if (a.isSparse() && sameShape(a, b) && b.nnz() == (long) b.rows() * b.columns() && Checks.isFinite(b)) {
            return onPattern(Operation.DIVIDE, a.sparseArray(), a, b);
        }
        Matrix quotient = dense(function, Operation.DIVIDE, a, b);
        return a.isSparse() || (b.isSparse() && !a.isScalar()) ? quotient.sparse() : quotient;
    }

    /** A * s or A / s for a 1x1 s. Zeros that A does not store stay zero. */
    static Matrix scale(String function, Operation operation, Matrix a, Matrix scalar) {
        Checks.commonType(function, a, scalar);
        Elements s = scalar.denseArray().elements();
        return Mapping.values(a, values -> DenseKernels.elementwise(operation, values, s));
    }

    private static Matrix dense(String function, Operation operation, Matrix a, Matrix b) {
        ElementType type = a.elementType().promote(b.elementType());
        if (sameShape(a, b) || a.isScalar() || b.isScalar()) {
            Matrix shape = a.isScalar() ? b : a;
            DenseArray result = DenseArray.allocate(type, shape.rows(), shape.columns(), Allocator.MANAGED);
            DenseKernels.elementwise(
                    operation, a.denseArray().elements(), b.denseArray().elements(), result.elements());
            return Storage.matrix(result);
        }
        DenseArray result = broadcastResult(function, type, a, b);
        DenseArray x = a.denseArray();
        DenseArray y = b.denseArray();
        for (int j = 0; j < result.columns(); j++) {
            DenseKernels.elementwise(
                    operation,
                    x.column(x.columns() == 1 ? 0 : j),
                    y.column(y.columns() == 1 ? 0 : j),
                    result.column(j));
        }
        return Storage.matrix(result);
    }

    /** Room for the result of an operation that repeats each dimension of length 1. Sparse operands are not repeated. */
    static DenseArray broadcastResult(String function, ElementType type, Matrix a, Matrix b) {
        if ((a.isSparse() || b.isSparse()) && !a.isScalar() && !b.isScalar()) {
            requireSameShape(function, a, b);
        }
        int rows = a.rows() == 1 ? b.rows() : a.rows();
        int columns = a.columns() == 1 ? b.columns() : a.columns();
        if ((b.rows() != 1 && b.rows() != rows) || (b.columns() != 1 && b.columns() != columns)) {
            throw Checks.nonconformant(function, "A", a, "B", b);
        }
        return DenseArray.allocate(type, rows, columns, Allocator.MANAGED);
    }

    /** The operation where the pattern has entries, and zero elsewhere. */
    private static Matrix onPattern(Operation operation, SparseArray pattern, Matrix a, Matrix b) {
        try (Scratch scratch = new Scratch()) {
            Elements result = DenseKernels.elementwise(operation, at(pattern, a, scratch), at(pattern, b, scratch));
            return Storage.matrix(pattern.withValues(result));
        }
    }

    private static Elements at(SparseArray pattern, Matrix a, Scratch scratch) {
        Elements values = Elements.allocate(a.elementType(), pattern.count(), scratch);
        for (int j = 0; j < pattern.columns(); j++) {
            for (long p = pattern.start(j), end = pattern.end(j); p < end; p++) {
                values.set(p, a.entry(pattern.row(p), j));
            }
        }
        return values;
    }

    private static boolean sameShape(Matrix a, Matrix b) {
        return a.rows() == b.rows() && a.columns() == b.columns();
    }

    private static void requireSameShape(String function, Matrix a, Matrix b) {
        if (!sameShape(a, b)) {
            throw Checks.nonconformant(function, "A", a, "B", b);
        }
    }
}
