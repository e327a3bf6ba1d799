package dev.backslash.internal.kernels;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import java.lang.foreign.MemorySegment;

/** The p-norms of a run of elements. */
public final class VectorNorms {
    /** Squares are summed in blocks, which keeps the rounding error of a long sum small. */
    private static final int BLOCK = 1024;

    /** Above this, the squares that underflowed cannot matter. */
    private static final double SAFE_SUM = 0x1p-900;

    private VectorNorms() {}

    public static double of(Elements x, double p) {
        return of(x, x.count(), p);
    }

    /** The norm of a vector of the given length, whose entries other than {@code stored} are zero. */
    public static double of(Elements stored, long length, double p) {
        if (p == 2) {
            return euclidean(stored);
        }
        if (p == 0) {
            return (double) stored.countNonzero();
        }
        if (p == 1 && stored.count() <= Integer.MAX_VALUE) {
            return stored.count() == 0 ? 0 : DenseKernels.norm1(DenseArray.of((int) stored.count(), 1, stored));
        }
        if (Double.isNaN(p)) {
            return p;
        }
        return scaled(stored, p, p > 0 ? largest(stored) : smallest(stored, length));
    }

    public static double euclidean(Elements x) {
        MemorySegment parts = x.segment();
        long count = parts.byteSize() / x.type().real().byteSize();
        double sum = 0;
        for (long from = 0; from < count; from += BLOCK) {
            int length = (int) Math.min(BLOCK, count - from);
            sum += x.type().isSingle() ? squaresOfFloats(parts, from, length) : squaresOfDoubles(parts, from, length);
        }
        if (Double.isNaN(sum) || (sum > SAFE_SUM && sum < Double.POSITIVE_INFINITY)) {
            return Math.sqrt(sum);
        }
        return scaled(x, 2, largest(x));
    }

    /** Four sums, so that each addition need not wait for the last. */
    private static double squaresOfDoubles(MemorySegment parts, long from, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int k = 0;
        for (; k < length - 3; k += 4) {
            first += square(parts.getAtIndex(JAVA_DOUBLE, from + k));
            second += square(parts.getAtIndex(JAVA_DOUBLE, from + k + 1));
            third += square(parts.getAtIndex(JAVA_DOUBLE, from + k + 2));
            fourth += square(parts.getAtIndex(JAVA_DOUBLE, from + k + 3));
        }
        for (; k < length; k++) {
            first += square(parts.getAtIndex(JAVA_DOUBLE, from + k));
        }
        return (first + second) + (third + fourth);
    }

    private static double squaresOfFloats(MemorySegment parts, long from, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += square(parts.getAtIndex(JAVA_FLOAT, from + k));
        }
        return sum;
    }

    private static double square(double x) {
        return x * x;
    }

    /** s norm(x / s, p), where s is the magnitude that dominates, so that each term is at most 1. */
    private static double scaled(Elements x, double p, double s) {
        if (s == 0 || !Double.isFinite(s) || Double.isInfinite(p)) {
            return s;
        }
        double sum = 0;
        for (long k = 0, count = x.count(); k < count; k++) {
            double ratio = x.abs(k) / s;
            sum += ratio >= Double.MIN_NORMAL && ratio <= Double.MAX_VALUE
                    ? Math.pow(ratio, p)
                    : Math.exp(p * (Math.log(x.abs(k)) - Math.log(s)));
        }
        double root = Math.pow(sum, 1 / p);
        return root >= Double.MIN_NORMAL && root <= Double.MAX_VALUE
                ? s * root
                : Math.exp(Math.log(s) + Math.log(sum) / p);
    }

    /** NaN if there is one. */
    public static double largest(Elements x) {
        double largest = 0;
        for (long k = 0, count = x.count(); k < count; k++) {
            largest = Math.max(largest, x.abs(k));
        }
        return largest;
    }

    private static double smallest(Elements stored, long length) {
        double smallest = stored.count() < length ? 0 : Double.POSITIVE_INFINITY;
        for (long k = 0, count = stored.count(); k < count; k++) {
            smallest = Math.min(smallest, stored.abs(k));
        }
        return smallest;
    }
}
