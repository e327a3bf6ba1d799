package dev.backslash.function;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.kernels.DenseKernels.Operation;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.LapackLu;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/** Arithmetic on packed square arrays of one type, in managed memory. */
final class Squares {
    private Squares() {}

    static DenseArray times(DenseArray a, DenseArray b) {
        return Blas.times(Op.PLAIN, a, Op.PLAIN, b, Allocator.MANAGED);
    }

    static DenseArray zerosLike(DenseArray a) {
        return DenseArray.zeros(a.type(), a.rows(), a.columns(), Allocator.MANAGED);
    }

    static DenseArray scaled(double factor, DenseArray a) {
        return DenseArray.of(
                a.rows(), a.columns(), DenseKernels.elementwise(Operation.TIMES, a.elements(), number(factor)));
    }

    /** sum += factor * a, in place. */
    static DenseArray add(DenseArray sum, double factor, DenseArray a) {
        try (Scratch scratch = new Scratch()) {
            Elements term = Elements.allocate(a.type(), a.rows(), scratch);
            Elements number = number(factor);
            for (int j = 0; j < a.columns(); j++) {
                DenseKernels.elementwise(Operation.TIMES, a.column(j), number, term);
                DenseKernels.elementwise(Operation.PLUS, sum.column(j), term, sum.column(j));
            }
        }
        return sum;
    }

    /** a += shift * I, in place. */
    static DenseArray shift(DenseArray a, double shift) {
        for (int k = 0; k < a.rows(); k++) {
            a.elements().add(a.index(k, k), shift, 0);
        }
        return a;
    }

    /** A \ B in place of B. */
    static DenseArray solve(DenseArray a, DenseArray b) {
        MemorySegment pivots = Allocator.MANAGED.ints(a.rows());
        try (Scratch scratch = new Scratch()) {
            DenseArray lu = a.copy(scratch);
            LapackLu.getrf(a, lu, pivots);
            LapackLu.getrs(Op.PLAIN, lu, pivots, b);
        }
        return b;
    }

    private static Elements number(double value) {
        return Elements.allocate(ElementType.DOUBLE, 1, Allocator.MANAGED).fill(value, 0);
    }
}
