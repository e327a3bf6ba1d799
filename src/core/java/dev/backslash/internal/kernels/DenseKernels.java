package dev.backslash.internal.kernels;

import static dev.backslash.bindings.Kernels.backslash_all_finite;
import static dev.backslash.bindings.Kernels.backslash_elementwise;
import static dev.backslash.bindings.Kernels.backslash_norm1_copy;
import static dev.backslash.bindings.Kernels.backslash_probably_definite;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/** Single passes over dense storage. */
public final class DenseKernels {
    private DenseKernels() {}

    /** An arithmetic operation, element by element. */
    public enum Operation {
        PLUS,
        MINUS,
        TIMES,
        DIVIDE
    }

    /** NaN if A holds one. */
    public static double norm1(DenseArray a) {
        return backslash_norm1_copy(
                Elements.code(a.type()), a.rows(), a.columns(), a.segment(), a.stride(), MemorySegment.NULL);
    }

    /** Copies A to a packed array of its shape and type, and returns its 1-norm. */
    public static double copyWithNorm1(DenseArray a, DenseArray copy) {
        if (copy.type() != a.type() || copy.rows() != a.rows() || copy.columns() != a.columns() || !copy.isPacked()) {
            throw new IllegalArgumentException("the copy does not match");
        }
        return backslash_norm1_copy(
                Elements.code(a.type()), a.rows(), a.columns(), a.segment(), a.stride(), copy.writable());
    }

    public static boolean allFinite(Elements values) {
        return backslash_all_finite(Elements.code(values.type()), values.count(), values.segment()) != 0;
    }

    public static boolean allFinite(DenseArray a) {
        if (a.isPacked()) {
            return allFinite(a.elements());
        }
        for (int j = 0; j < a.columns(); j++) {
            if (!allFinite(a.column(j))) {
                return false;
            }
        }
        return true;
    }

    /** Whether square A is Hermitian with a positive diagonal and each |a(i,j)|^2 < a(i,i) a(j,j). */
    public static boolean isProbablyDefinite(DenseArray a) {
        try (Scratch scratch = new Scratch()) {
            int n = Math.min(a.rows(), a.columns());
            return backslash_probably_definite(Elements.code(a.type()), n, a.segment(), a.stride(), scratch.doubles(n))
                    != 0;
        }
    }

    /** result = a op b, where an operand of one element is repeated. The result has the promoted type and may be a or b. */
    @SuppressWarnings("EnumOrdinal") // the kernel numbers the operations in the same order
    public static Elements elementwise(Operation operation, Elements a, Elements b, Elements result) {
        long count = result.count();
        ElementType type = result.type();
        if (type != a.type().promote(b.type())
                || (a.count() != 1 && a.count() != count)
                || (b.count() != 1 && b.count() != count)) {
            throw new IllegalArgumentException("the operands do not match the result");
        }
        Elements x = a.as(a.type().promote(type.real()));
        Elements y = b.as(b.type().promote(type.real()));
        if (count > 0) {
            backslash_elementwise(
                    operation.ordinal(),
                    count,
                    Elements.code(x.type()),
                    x.segment(),
                    x.count() == count ? 1 : 0,
                    Elements.code(y.type()),
                    y.segment(),
                    y.count() == count ? 1 : 0,
                    result.writable());
        }
        return result;
    }

    /** a op b, in managed memory. */
    public static Elements elementwise(Operation operation, Elements a, Elements b) {
        long count = a.count() == 1 ? b.count() : a.count();
        return elementwise(operation, a, b, Elements.allocate(a.type().promote(b.type()), count, Allocator.MANAGED));
    }
}
