package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.threads.Interrupts;
import dev.backslash.matrix.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An active-set method for min norm(d - C x) with x >= 0 that frees and binds many columns at once. Each step is a fresh
 * {@link OrdinaryFit}, so it keeps C sparse and copes with heavy rows, which {@link ActiveSet}'s updated factors do not.
 */
final class BlockActiveSet {
    private static final double ROUNDING = 64 * ElementType.DOUBLE.eps();

    private final Matrix c;
    private final Matrix magnitudes;
    private final Matrix d;
    private final double[] tolerances;
    private final double[] x;
    private final int limit;
    private int iterations;

    /** The least-squares solution on some columns, which is zero elsewhere. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Solution(double[] z, double norm, Supplier<Matrix> residual) {}

    /**
     * @param tolerances for each column, a gradient that is too small to act on
     * @param x the feasible start, which becomes the solution
     */
    BlockActiveSet(Matrix c, Matrix d, double[] tolerances, double[] x, int limit) {
        this.c = c;
        this.d = d;
        this.tolerances = tolerances;
        this.x = x;
        this.limit = limit;
        magnitudes = c.abs();
    }

    int iterations() {
        return iterations;
    }

    /** Returns whether x became optimal within the limit. */
    boolean run() {
        Set<BitSet> visited = new HashSet<>();
        // Heavy rows hide progress in the light ones, so at first a leap need only not raise the residual visibly.
        boolean strict = false;
        Solution current = adopt(leap(positive(x)));
        while (current != null) {
            BitSet free = positive(x);
            BitSet wider = downhill(current.residual().get());
            wider.or(free);
            if (wider.equals(free)) {
                return true;
            }
            if (!visited.add(free)) {
                // While each round lowers the residual, only rounding can bring back a set of free columns.
                if (strict) {
                    return true;
                }
                strict = true;
                visited.clear();
            }
            Solution leap = leap(wider);
            double bound = strict ? current.norm() * (1 - ROUNDING) : current.norm() + ROUNDING;
            current = leap != null && leap.norm() < bound ? adopt(leap) : descend(wider);
        }
        return false;
    }

    private @Nullable Solution adopt(@Nullable Solution solution) {
        if (solution != null) {
            System.arraycopy(solution.z(), 0, x, 0, x.length);
        }
        return solution;
    }

    private BitSet downhill(Matrix residual) {
        double[] gradient = residual.transpose().times(c).toArray();
        double[] terms = residual.abs().transpose().times(magnitudes).toArray();
        Arrays.setAll(gradient, j -> gradient[j] - Math.max(tolerances[j], ROUNDING * terms[j]));
        return positive(gradient);
    }

    /** Binds every column that comes out negative, until none does. That is quick, but need not lower the residual. */
    private @Nullable Solution leap(BitSet columns) {
        BitSet free = columns;
        while (iterations < limit) {
            Solution solution = solve(free);
            if (Arrays.stream(solution.z()).allMatch(value -> value >= 0)) {
                return solution;
            }
            free = positive(solution.z());
        }
        return null;
    }

    /** Lawson and Hanson's steps: x moves towards the solution as far as the signs allow. Null at the limit. */
    private @Nullable Solution descend(BitSet free) {
        while (iterations < limit) {
            Solution solution = solve(free);
            double[] z = solution.z();
            double step = free.stream()
                    .filter(j -> z[j] < 0)
                    .mapToDouble(j -> x[j] / (x[j] - z[j]))
                    .min()
                    .orElse(-1);
            if (step < 0) {
                return adopt(solution);
            }
            for (int j : free.stream().toArray()) {
                boolean blocks = z[j] < 0 && x[j] / (x[j] - z[j]) <= step;
                x[j] = blocks ? 0 : Math.max(0, x[j] + step * (z[j] - x[j]));
                free.set(j, !blocks);
            }
        }
        return null;
    }

    private Solution solve(BitSet free) {
        Interrupts.check("lsqnonneg");
        iterations++;
        int[] columns = free.stream().toArray();
        RatedFit fit = OrdinaryFit.of(c.subMatrix(Orders.range(0, c.rows()), columns), d, ElementType.DOUBLE);
        Estimate estimate = fit.estimate();
        int side = estimate.sideExponents()[0];
        double[] z = JavaArrays.doubles("lsqnonneg", x.length);
        double[] values = estimate.x().toArray();
        for (int k = 0; k < values.length; k++) {
            int column = estimate.basis()[k];
            z[columns[column]] = Math.scalb(values[k], side - estimate.columnExponents()[column]);
        }
        return new Solution(
                z,
                Math.scalb(estimate.noiseNorms()[0], side),
                () -> fit.residual().get().times(Math.scalb(1.0, side)));
    }

    private static BitSet positive(double[] values) {
        BitSet set = JavaArrays.bits("lsqnonneg", values.length);
        for (int j = 0; j < values.length; j++) {
            if (values[j] > 0) {
                set.set(j);
            }
        }
        return set;
    }
}
