package dev.backslash.solve.internal.minnorm;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.solve.SolveMethod;
import dev.backslash.solve.internal.Coefficients;
import dev.backslash.solve.internal.Equilibration;
import dev.backslash.solve.internal.Residual;
import dev.backslash.solve.internal.Solver;
import dev.backslash.solve.internal.Vectors;
import java.util.OptionalDouble;

/**
 * Björck's refinement (1967) of [I T; T' 0] [s; y] = [p; q], for the taller T of A and A', with residuals in twice the
 * precision. With q = 0, y is the least-squares solution of T y = p. With p = 0, s is the shortest solution of T' s = q.
 */
record RefinedLeastSquares(Coefficients a, Equilibration units, Solver inner) implements Solver {
    private static final int MOST_STEPS = 10;

    /** Whether no units or weights can have cost more than a quarter of the digits. */
    static boolean isWellConditioned(double rcond, ElementType type) {
        return rcond > Math.sqrt(Math.sqrt(type.eps()));
    }

    /**
     * For factors that are not well-conditioned. Householder's method is stable whatever the columns of T weigh, but heavy
     * rows drown light ones. Otherwise refinement is worth its cost only once half the digits are at stake.
     */
    static boolean isNeeded(Coefficients a, Equilibration units, double rcond) {
        return (a.rows() >= a.columns() ? units.hasGradedRows() : units.hasGradedColumns())
                || rcond < Math.sqrt(a.type().eps());
    }

    @Override
    public SolveMethod method() {
        return inner.method();
    }

    @Override
    public OptionalDouble rcond() {
        return inner.rcond();
    }

    @Override
    public void solve(Op op, DenseArray b, DenseArray x) {
        inner.solve(op, b, x);
        for (int j = 0; j < b.columns(); j++) {
            if (DenseKernels.allFinite(x.column(j))) {
                try (Scratch scratch = new Scratch()) {
                    refine(op, b.columnBlock(j, 1), x.columnBlock(j, 1), scratch);
                }
            }
        }
    }

    private void refine(Op op, DenseArray b, DenseArray x, Scratch scratch) {
        Op tall = a.rows(op) >= a.columns(op) ? op : op.flip();
        boolean leastSquares = tall == op;
        Residual f = new Residual(a, tall, scratch);
        Residual g = new Residual(a, tall.flip(), scratch);
        DenseArray p = leastSquares ? b : zeros(a.rows(tall), scratch);
        DenseArray q = leastSquares ? zeros(a.columns(tall), scratch) : b;
        DenseArray s = leastSquares ? zeros(p.rows(), scratch) : x;
        DenseArray y = leastSquares ? x : zeros(q.rows(), scratch);
        DenseArray ds = zeros(p.rows(), scratch);
        DenseArray dy = zeros(q.rows(), scratch);
        if (!leastSquares) {
            inner.solve(tall, Vectors.subtract(ds, s), y);
        }
        int[] exponents = op == Op.PLAIN ? units.columns() : units.rows();
        DenseArray before = x.copy(scratch);
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            f.preciselyOf(leastSquares ? p : Vectors.subtract(ds.fill(0, 0), s), y);
            if (leastSquares) {
                Vectors.subtract(f.vector(), s);
            }
            // dy = pinv(T) (f - pinv(T') g) and ds = f - T dy
            g.preciselyOf(q, s);
            inner.solve(tall.flip(), g.vector(), ds);
            inner.solve(tall, Vectors.subtract(f.vector(), ds), dy);
            a.subtractProduct(tall, dy, Vectors.add(ds, f.vector()));
            double size = size(leastSquares ? dy : ds, exponents);
            if (!(size < previous)) {
                x.copyFrom(before);
                return;
            }
            before.copyFrom(x);
            Vectors.add(s, ds);
            Vectors.add(y, dy);
            // The first least-squares step starts from s = 0, so its correction leaves out the residual's share.
            boolean telling = step > 0 || !leastSquares;
            if (telling && (size <= a.type().eps() * size(x, exponents) || size > previous / 2)) {
                return;
            }
            previous = telling ? size : previous;
        }
    }

    private DenseArray zeros(int rows, Scratch scratch) {
        return DenseArray.zeros(a.type(), rows, 1, scratch);
    }

    /** The largest entry, once the units are taken out. */
    private static double size(DenseArray x, int[] exponents) {
        double largest = 0;
        for (int i = 0; i < x.rows(); i++) {
            largest = Math.max(largest, Math.scalb(x.abs(i, 0), exponents[i]));
        }
        return largest;
    }
}
