package dev.backslash.matrix;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Storage;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** Functions of each value. Those of the stored values alone keep a matrix sparse or diagonal. */
final class Mapping {
    private Mapping() {}

    interface RealFunction {
        double of(Elements values, long k);
    }

    /** The function must return new managed elements. */
    static Matrix values(Matrix a, UnaryOperator<Elements> function) {
        return switch (a) {
            case SparseMatrix _ -> {
                SparseArray array = a.sparseArray();
                yield Storage.matrix(array.withValues(function.apply(array.values())));
            }
            case DiagonalMatrix diagonal ->
                Storage.diagonal(a.rows(), a.columns(), function.apply(diagonal.elements()));
            default ->
                Storage.matrix(DenseArray.of(
                        a.rows(), a.columns(), function.apply(a.denseArray().elements())));
        };
    }

    static Matrix toReal(Matrix a, RealFunction function) {
        return values(a, values -> {
            Elements result = Elements.allocate(values.type().real(), values.count(), Allocator.MANAGED);
            for (long k = 0, count = values.count(); k < count; k++) {
                result.set(k, function.of(values, k), 0);
            }
            return result;
        });
    }

    static DenseMatrix everyEntry(Matrix real, DoubleUnaryOperator function) {
        DenseArray result = real.denseArray().copy(Allocator.MANAGED);
        Elements values = result.elements();
        for (long k = 0, count = values.count(); k < count; k++) {
            values.set(k, function.applyAsDouble(values.re(k)), 0);
        }
        return Storage.matrix(result);
    }

    static SparseMatrix spones(Matrix a) {
        SparseArray pattern = a.sparseArray();
        return new SparseMatrix(
                pattern.withValues(Elements.allocate(ElementType.DOUBLE, pattern.count(), Allocator.MANAGED)
                        .fill(1, 0)));
    }

    static Matrix conj(Matrix a) {
        return values(a, values -> values.copy(values.type(), Allocator.MANAGED).conjugate());
    }

    static Matrix convert(Matrix a, ElementType type) {
        if (type == a.elementType()) {
            return Storage.snapshot(a);
        }
        if (a.isSparse()) {
            throw new InvalidArgumentException("single: a sparse matrix is always double; take full() first");
        }
        return values(a, values -> values.copy(type, Allocator.MANAGED));
    }
}
