package dev.backslash.matrix;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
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
        return sparse ? merged(operation, a.sparseArray(), b.sparseArray()) : dense(function, operation, a, b);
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
        if (!Checks.isFinite(a) || !Checks.isFinite(b)) {
            return merged(Operation.TIMES, a.sparseArray(), b.sparseArray()); // 0 .* Inf is NaN
        }
        return onPattern(Operation.TIMES, a.isSparse() ? a : b, a.isSparse() ? b : a);
    }

    /** A ./ B. */
    static Matrix divide(Matrix a, Matrix b) {
        Checks.commonType("rdivide", a, b);
        if (a.isSparse() && b.isScalar()) {
            return scale("rdivide", Operation.DIVIDE, a, b);
        }
        Matrix quotient = dense("rdivide", Operation.DIVIDE, a, b);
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

    /** The operation where the sparse matrix A has entries, and zero elsewhere. */
    private static Matrix onPattern(Operation operation, Matrix a, Matrix b) {
        SparseArray pattern = a.sparseArray();
        Elements others = Elements.allocate(b.elementType(), pattern.count(), Allocator.MANAGED);
        for (int j = 0; j < pattern.columns(); j++) {
            for (long p = pattern.start(j); p < pattern.end(j); p++) {
                others.set(p, b.entry(pattern.row(p), j));
            }
        }
        return Storage.matrix(pattern.withValues(DenseKernels.elementwise(operation, pattern.values(), others)));
    }

    /** The operation where either has an entry, and zero elsewhere. */
    private static Matrix merged(Operation operation, SparseArray a, SparseArray b) {
        try (Scratch scratch = new Scratch()) {
            long room = a.count() + b.count();
            SparseArray union = SparseArray.allocate(a.type().promote(b.type()), a.rows(), a.columns(), room, scratch);
            Elements x = Elements.zeros(a.type(), room, scratch);
            Elements y = Elements.zeros(b.type(), room, scratch);
            long count = 0;
            for (int j = 0; j < a.columns(); j++) {
                for (long p = a.start(j), q = b.start(j); p < a.end(j) || q < b.end(j); count++) {
                    int rowA = p < a.end(j) ? a.row(p) : Integer.MAX_VALUE;
                    int rowB = q < b.end(j) ? b.row(q) : Integer.MAX_VALUE;
                    union.setRow(count, Math.min(rowA, rowB));
                    if (rowA <= rowB) {
                        x.set(count, a.values(), p++);
                    }
                    if (rowB <= rowA) {
                        y.set(count, b.values(), q++);
                    }
                }
                union.setEnd(j, count);
            }
            DenseKernels.elementwise(
                    operation,
                    x.slice(0, count),
                    y.slice(0, count),
                    union.values().slice(0, count));
            return Storage.matrix(union);
        }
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
