package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Iterative refinement, column by column. */
final class Refinement {
    private static final int STEPS = 6;

    private Refinement() {}

    /** Adds corrections to each column of X while they matter and each is at most half the one before. */
    static Matrix refine(Matrix start, ElementType type, UnaryOperator<Matrix> correction) {
        Matrix x = start;
        double[] limits = JavaArrays.doubles("lscov", x.columns());
        Arrays.fill(limits, Double.MAX_VALUE);
        for (int step = 0; step < STEPS && Arrays.stream(limits).anyMatch(limit -> limit > 0); step++) {
            DenseArray change = Storage.copy(correction.apply(x), type, Allocator.MANAGED);
            double[] sizes = Scaling.columnNorms(Storage.dense(x));
            for (int j = 0; j < limits.length; j++) {
                double size = Scaling.norm(change.column(j));
                if (size <= limits[j]) {
                    limits[j] = size > type.eps() * sizes[j] ? size / 2 : 0;
                } else {
                    change.column(j).clear();
                    limits[j] = 0;
                }
            }
            x = x.plus(Storage.matrix(change));
        }
        return x;
    }
}
