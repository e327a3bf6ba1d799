package dev.backslash.norm;

import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrix;
import java.util.SplittableRandom;

/**
 * Boyd's power method for a matrix p-norm (Higham, "Estimating the matrix p-norm", 1992). It climbs to a local maximum of
 * norm(A x, p) / norm(x, p), which is the global one if A has no negative entry, so it is run from several starts.
 */
final class PowerMethod {
    private static final int MOST_STEPS = 2000;
    private static final int LEAST_STEPS = 256;
    private static final int MOST_RANDOM_STARTS = 40;

    /** The effort, in entries visited, beyond which a larger matrix gets fewer starts and steps. */
    private static final double EFFORT = 2e7;

    private final LinearOperator forward;
    private final LinearOperator backward;
    private final double p;
    private final Elements x;
    private final Elements y;

    private PowerMethod(LinearOperator a, double p) {
        this.forward = a;
        this.backward = forward.adjoint();
        this.p = p;
        this.x = Elements.allocate(a.elementType(), a.columns(), Allocator.MANAGED);
        this.y = Elements.allocate(a.elementType(), a.rows(), Allocator.MANAGED);
    }

    /** For a finite matrix in double precision, and a finite p above 1. */
    static double norm(Matrix a, double p) {
        long column = indexOfLargest(MatrixNorms.ofEach(Dimension.COLUMNS, a, p));
        long row = indexOfLargest(MatrixNorms.ofEach(Dimension.ROWS, a, p / (p - 1)));
        return norm(LinearOperator.of(a), p, MatrixNorms.stored(a).count(), column, row);
    }

    /** For an operator whose product visits about {@code entries} numbers, with a column and a row to start from. */
    static double norm(LinearOperator a, double p, long entries, long column, long row) {
        PowerMethod method = new PowerMethod(a, p);
        // A power costs about as much as 20 multiplications.
        double cost = entries + 20.0 * (a.rows() + (double) a.columns());
        int steps = Math.clamp((long) (10 * EFFORT / cost), LEAST_STEPS, MOST_STEPS);

        method.x.fill(1, 0);
        double best = method.climb(steps);
        method.x.clear().set(column, 1, 0);
        best = Math.max(best, method.climb(steps));
        method.y.clear().set(row, 1, 0);
        method.pullBack();
        best = Math.max(best, method.climb(steps));

        SplittableRandom random = new SplittableRandom(1);
        int starts = Math.clamp((long) (EFFORT / (100 * cost)), 1, MOST_RANDOM_STARTS);
        for (int start = 0; start < starts; start++) {
            for (int j = 0; j < a.columns(); j++) {
                method.x.set(j, random.nextGaussian(), random.nextGaussian());
            }
            best = Math.max(best, method.climb(steps));
        }
        return best;
    }

    /** Repeats x = dual(A' dual(A x)) until the estimate stops growing. */
    private double climb(int steps) {
        double best = 0;
        for (int step = 0; step < steps && normalise(x, p); step++) {
            forward.applyInto(x.segment(), y.segment());
            double estimate = VectorNorms.of(y, p);
            if (!(estimate > best * (1 + 0x1p-51))) {
                break;
            }
            best = estimate;
            toDual(y, p);
            normalise(y, p / (p - 1));
            pullBack();
        }
        return best;
    }

    private void pullBack() {
        backward.applyInto(y.segment(), x.segment());
        toDual(x, p / (p - 1));
    }

    /** v = sign(v) |v|^(p-1), up to a scale: the direction in which Hölder's inequality is an equality. */
    private static void toDual(Elements v, double p) {
        double largest = VectorNorms.largest(v);
        for (long k = 0, count = v.count(); k < count; k++) {
            double magnitude = v.abs(k);
            if (magnitude > 0) {
                double weight = Math.pow(magnitude / largest, p - 1);
                v.set(k, v.re(k) / magnitude * weight, v.im(k) / magnitude * weight);
            }
        }
    }

    /** Whether v had a length to divide by. */
    private static boolean normalise(Elements v, double p) {
        double length = VectorNorms.of(v, p);
        for (long k = 0, count = v.count(); k < count; k++) {
            v.set(k, v.re(k) / length, v.im(k) / length);
        }
        return length > 0;
    }

    private static long indexOfLargest(Elements values) {
        long best = 0;
        for (long k = 1; k < values.count(); k++) {
            best = values.re(k) > values.re(best) ? k : best;
        }
        return best;
    }
}
