package dev.backslash.factor;

import dev.backslash.ElementType;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.Numbers;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Warns when the entries of U have grown so far that L U may match A to less than half the digits. */
final class PivotGrowth {
    private PivotGrowth() {}

    /** Compares column by column, so that the columns' units do not matter. Inf and NaN in A warn of nothing. */
    static void check(
            int columns, ElementType type, IntToDoubleFunction sizeInA, IntToDoubleFunction sizeInU, String remedy) {
        double growth = IntStream.range(0, columns)
                .mapToDouble(j -> sizeInU.applyAsDouble(j) / sizeInA.applyAsDouble(j))
                .filter(ratio -> !Double.isNaN(ratio))
                .max()
                .orElse(0);
        if (growth > Math.max(1 / Math.sqrt(type.eps()), 16.0 * columns)) {
            Warnings.warn(new Warning(
                    "backslash:pivot-growth",
                    "lu: the entries of U grew by a factor of " + Numbers.general(growth, 2)
                            + ", so the factors may be inaccurate; " + remedy));
        }
    }
}
