package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Lines;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import java.util.Arrays;

/**
 * A guess at the weights or units in a matrix's rows: row i is about 2^exponents[i] in size. A row of zeros has the least size.
 */
@SuppressWarnings("ArrayRecordComponent")
record RowSizes(int[] exponents) {
    private static final int MOST_SWEEPS = 40;

    /** By each row's largest entry, which is right if the columns' units are alike. */
    static RowSizes asGiven(SparseArray a) {
        return largest(a, logarithms(a), JavaArrays.doubles("lscov", a.columns()));
    }

    /**
     * Whatever the columns' units, which come from Curtis and Reid's fit of log |a(i,j)| by r(i) + c(j). Entries that are
     * negligible mislead it.
     */
    static RowSizes inFittedUnits(SparseArray a) {
        Elements logs = logarithms(a);
        int[] lengths = Lines.rowLengths("lscov", a);
        double[] rows = JavaArrays.doubles("lscov", a.rows());
        double[] sums = JavaArrays.doubles("lscov", a.rows());
        double[] columns = JavaArrays.doubles("lscov", a.columns());
        double change = 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && change > 0.1; sweep++) {
            Arrays.fill(sums, 0);
            for (int j = 0; j < a.columns(); j++) {
                double sum = 0;
                for (long p = a.start(j), end = a.end(j); p < end; p++) {
                    sum += logs.re(p) - rows[a.row(p)];
                }
                columns[j] = sum / Math.max(a.end(j) - a.start(j), 1);
                for (long p = a.start(j), end = a.end(j); p < end; p++) {
                    sums[a.row(p)] += logs.re(p) - columns[j];
                }
            }
            change = 0;
            for (int i = 0; i < rows.length; i++) {
                double mean = sums[i] / Math.max(lengths[i], 1);
                change = Math.max(change, Math.abs(mean - rows[i]));
                rows[i] = mean;
            }
        }
        return largest(a, logs, columns);
    }

    private static Elements logarithms(SparseArray a) {
        Elements logs = Elements.allocate(ElementType.DOUBLE, a.count(), Allocator.MANAGED);
        for (long p = 0, count = a.count(); p < count; p++) {
            logs.set(p, Math.getExponent(a.values().abs(p)), 0);
        }
        return logs;
    }

    private static RowSizes largest(SparseArray a, Elements logs, double[] columns) {
        int[] sizes = JavaArrays.ints("lscov", a.rows());
        Arrays.fill(sizes, Integer.MIN_VALUE);
        for (int j = 0; j < a.columns(); j++) {
            for (long p = a.start(j), end = a.end(j); p < end; p++) {
                sizes[a.row(p)] = Math.max(sizes[a.row(p)], (int) Math.floor(logs.re(p) - columns[j] + 0.01));
            }
        }
        int least = Arrays.stream(sizes)
                .filter(size -> size != Integer.MIN_VALUE)
                .min()
                .orElse(0);
        int greatest = Arrays.stream(sizes)
                .filter(size -> size != Integer.MIN_VALUE)
                .max()
                .orElse(0);
        // Centred and bounded, so that a size's square is a double.
        int middle = (least + greatest) / 2;
        Arrays.setAll(sizes, i -> Math.clamp((long) Math.max(sizes[i], least) - middle, -480, 480));
        return new RowSizes(sizes);
    }

    int least() {
        return Arrays.stream(exponents).min().orElse(0);
    }

    /** log2 of the largest size over the least. */
    int spread() {
        return Arrays.stream(exponents).max().orElse(0) - least();
    }

    /** Each size to the given power. */
    double[] powers(int power) {
        return Arrays.stream(exponents)
                .mapToDouble(e -> Math.scalb(1.0, power * e))
                .toArray();
    }
}
