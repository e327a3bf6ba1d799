package dev.backslash.iterative;

import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.Arrays;
import java.util.Objects;

/** A growing list of numbers. */
final class Series {
    /** Leaves room to double within the largest array. */
    static final int LONGEST = 1 << 30;

    private double[] values = new double[64];
    private int size;

    void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    double get(int index) {
        return values[Objects.checkIndex(index, size)];
    }

    int size() {
        return size;
    }

    /** The first {@code rows} values times {@code scale}; NaN where there are too few. */
    Matrix column(int rows, double scale) {
        double[] scaled = new double[rows];
        Arrays.setAll(scaled, k -> k < size ? values[k] * scale : Double.NaN);
        return Matrices.vector(scaled);
    }
}
