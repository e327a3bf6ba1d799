package dev.backslash.norm;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.Numbers;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.LinearOperator;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;

/**
 * The 2-norm of an operator by the Golub-Kahan recurrence e(k) w(k+1) = op w(k) - e(k-1) w(k-1), where op is A and A' in
 * turn. The largest eigenvalue of tridiag(e, 0, e) rises to the norm even though the vectors lose their orthogonality, so
 * only three of them are kept.
 */
final class Bidiagonalisation {
    private static final int LEAST_LIMIT = 1000;
    private static final int MOST_LIMIT = 100_000;

    /** The entries that may be visited before the products are limited to {@link #LEAST_LIMIT}. */
    private static final double EFFORT = 2e10;

    private Bidiagonalisation() {}

    /** For an operator in double precision whose product visits about {@code entries} numbers. */
    static double norm(String function, LinearOperator a, long entries) {
        int limit =
                Math.clamp((long) (EFFORT / (entries + 2.0 * a.rows() + 2.0 * a.columns())), LEAST_LIMIT, MOST_LIMIT);
        LinearOperator[] maps = {a, a.adjoint()};
        Elements[] w = {start(a), Elements.zeros(a.elementType(), a.rows(), Allocator.MANAGED)};
        Elements room = Elements.allocate(a.elementType(), Math.max(a.rows(), a.columns()), Allocator.MANAGED);
        double[] e = new double[limit];
        double largest = 0;
        for (int k = 0, nextCheck = 16; ; ) {
            Elements next = w[(k + 1) % 2];
            MemorySegment product = room.slice(0, next.count()).segment();
            maps[k % 2].applyInto(w[k % 2].segment(), product);
            subtractFrom(product, k == 0 ? 0 : e[k - 1], next.segment());
            double length = VectorNorms.euclidean(next);
            if (!Double.isFinite(length)) {
                return Double.POSITIVE_INFINITY;
            }
            e[k++] = length;
            largest = Math.max(largest, length);
            if (length <= 0x1p-52 * largest) {
                return largest == 0 ? 0 : topEigenvalue(e, k, largest);
            }
            divide(next.segment(), length);
            if (k == nextCheck || k == limit) {
                // Two close singular values look like one for a while, but not for half of the run.
                double estimate = topEigenvalue(e, k, largest);
                double growth = 1 - topEigenvalue(e, k / 2, largest) / estimate;
                if (!(growth > 0x1p-51 * Math.sqrt(k))) {
                    return estimate;
                }
                if (k == limit) {
                    warnIfInaccurate(function, growth);
                    return estimate;
                }
                nextCheck += nextCheck / 4;
            }
        }
    }

    private static void warnIfInaccurate(String function, double growth) {
        if (growth > 0x1p-26) {
            Warnings.warn(new Warning(
                    Warning.NO_CONVERGENCE,
                    function + ": the extreme singular values are tightly clustered; the result may be too small by a"
                            + " relative " + Numbers.general(growth, 2)));
        }
    }

    private static Elements start(LinearOperator a) {
        SplittableRandom random = new SplittableRandom(1);
        Elements start = Elements.allocate(a.elementType(), a.columns(), Allocator.MANAGED);
        for (int j = 0; j < a.columns(); j++) {
            start.set(j, random.nextGaussian(), random.nextGaussian());
        }
        divide(start.segment(), VectorNorms.euclidean(start));
        return start;
    }

    /** y = x - scale y. */
    private static void subtractFrom(MemorySegment x, double scale, MemorySegment y) {
        for (long k = 0, count = y.byteSize() / Double.BYTES; k < count; k++) {
            y.setAtIndex(JAVA_DOUBLE, k, x.getAtIndex(JAVA_DOUBLE, k) - scale * y.getAtIndex(JAVA_DOUBLE, k));
        }
    }

    private static void divide(MemorySegment x, double divisor) {
        for (long k = 0, count = x.byteSize() / Double.BYTES; k < count; k++) {
            x.setAtIndex(JAVA_DOUBLE, k, x.getAtIndex(JAVA_DOUBLE, k) / divisor);
        }
    }

    /** Bisection: a shift is above every eigenvalue if all pivots of shift I - T are positive. */
    private static double topEigenvalue(double[] e, int count, double largest) {
        double low = 0;
        double high = 2;
        for (double shift = 1; shift > low && shift < high; shift = (low + high) / 2) {
            double pivot = shift;
            for (int k = 0; k < count && pivot > 0; k++) {
                double entry = e[k] / largest;
                pivot = shift - entry * entry / pivot;
            }
            if (pivot > 0) {
                high = shift;
            } else {
                low = shift;
            }
        }
        return low * largest;
    }
}
