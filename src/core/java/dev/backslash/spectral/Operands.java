package dev.backslash.spectral;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Working copies for LAPACK. Each is checked after it is made, since a wrapped matrix can change. */
final class Operands {
    private Operands() {}

    static DenseArray finiteCopy(String function, String name, Matrix a, ElementType type, Allocator memory) {
        DenseArray copy = Storage.copy(a, type, memory);
        if (!DenseKernels.allFinite(copy)) {
            throw new InvalidArgumentException(function + ": " + name + " must not contain Inf or NaN");
        }
        return copy;
    }

    static DenseArray finiteCopy(String function, Matrix a, Allocator memory) {
        return finiteCopy(function, "A", a, a.elementType(), memory);
    }

    /** Checks that both are square and of one size, and returns the type that holds both. */
    static ElementType squarePair(String function, String nameA, Matrix a, String nameB, Matrix b) {
        Checks.square(function, nameA, a);
        Checks.square(function, nameB, b);
        if (a.rows() != b.rows()) {
            throw Checks.nonconformant(function, nameA, a, nameB, b);
        }
        return a.elementType().promote(b.elementType());
    }

    /** Finite entries near the largest number can have factors that are not. */
    static void requireNoOverflow(String function, DenseArray... factors) {
        if (!Arrays.stream(factors).allMatch(DenseKernels::allFinite)) {
            throw overflow(function);
        }
    }

    static NumericalException overflow(String function) {
        return new NumericalException(
                "backslash:overflow",
                function + ": the entries are so large that the computation overflows; scale them down");
    }

    static OptionalDouble tolerance(String function, double tol) {
        if (Double.isNaN(tol)) {
            throw new InvalidArgumentException(function + ": tol must not be NaN");
        }
        return OptionalDouble.of(tol);
    }
}
