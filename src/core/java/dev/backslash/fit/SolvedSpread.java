package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.Interrupts;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;

/**
 * A spread of which each column takes a solve.
 *
 * @param product makes, with factors that live in the given scratch, the function that multiplies by the covariance
 */
record SolvedSpread(int order, ElementType type, Function<Scratch, UnaryOperator<DenseArray>> product)
        implements Spread {
    private static final int BLOCK = 32;

    @Override
    public Matrix covariance() {
        DenseArray covariance = DenseArray.allocate(type, order, order, Allocator.MANAGED);
        forEachColumn((column, j) -> covariance.column(j).copyFrom(column));
        return Storage.matrix(covariance);
    }

    @Override
    public double[] deviations() {
        double[] deviations = JavaArrays.doubles("lscov", order);
        forEachColumn((column, j) -> deviations[j] = Math.sqrt(Math.max(column.re(j), 0)));
        return deviations;
    }

    private void forEachColumn(ObjIntConsumer<Elements> action) {
        try (Scratch scratch = new Scratch()) {
            UnaryOperator<DenseArray> times = product.apply(scratch);
            for (int left = 0; left < order; left += BLOCK) {
                Interrupts.check("lscov");
                DenseArray units = DenseArray.zeros(type, order, Math.min(BLOCK, order - left), Allocator.MANAGED);
                for (int j = 0; j < units.columns(); j++) {
                    units.set(left + j, j, 1, 0);
                }
                DenseArray columns = times.apply(units);
                for (int j = 0; j < units.columns(); j++) {
                    action.accept(columns.column(j), left + j);
                }
            }
        }
    }
}
