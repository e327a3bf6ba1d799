package dev.backslash.norm;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.random.Rng;
import org.jspecify.annotations.Nullable;

/** What normest, normest1 and condest share. */
final class Estimators {
    private static final long SEED = 20_000_101;

    private Estimators() {}

    /** The caller's generator, or one that gives the same numbers every time. */
    static Rng generator(@Nullable Rng given) {
        return given != null ? given : new Rng(SEED);
    }

    static int testVectors(String function, int count) {
        if (count < 1) {
            throw new InvalidArgumentException(function + ": t must be at least 1, but is " + count);
        }
        return count;
    }

    static void requireAdjoint(String function, String name, LinearOperator a) {
        if (!a.hasAdjoint()) {
            throw new InvalidArgumentException(
                    function + ": the operator " + name + " needs an adjoint; make it with a second function");
        }
    }

    static double rounded(double value, ElementType type) {
        return type.isSingle() ? (float) value : value;
    }

    /** The sum of magnitudes, NaN if there is one. */
    static double sum(Elements values) {
        double sum = 0;
        for (long k = 0, count = values.count(); k < count; k++) {
            sum += values.abs(k);
        }
        return sum;
    }

    /** Divides in place, which unlike a product with the reciprocal cannot overflow on the way. */
    static void divide(Elements values, double divisor) {
        Elements scalar =
                Elements.allocate(values.type().real(), 1, Allocator.MANAGED).fill(divisor, 0);
        DenseKernels.elementwise(DenseKernels.Operation.DIVIDE, values, scalar, values);
    }
}
