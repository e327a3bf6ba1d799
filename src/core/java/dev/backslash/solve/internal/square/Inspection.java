package dev.backslash.solve.internal.square;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.solve.internal.Coefficients;
import dev.backslash.solve.internal.Residual;
import dev.backslash.solve.internal.Solver;
import dev.backslash.solve.internal.Vectors;

/**
 * Holds factors against their matrix, by solving for a fixed pseudo-random r. A small backward error shows that they are
 * stable. A small residual shows that A is regular: if u' A = 0, then u' (r - A x) = u' r whatever x is. So most matrices
 * cost one solve and one product.
 */
public final class Inspection {
    /** The component of r along a given unit vector is smaller than this with about this probability. */
    private static final double UNLIKELY = 1e-5;

    private static final int MOST_REFINEMENTS = 3;

    private final Coefficients a;
    private final Solver factors;
    private final Scratch scratch;
    private final Residual residual;
    private final DenseArray r;
    private final DenseArray x;

    private Inspection(Coefficients a, Solver factors, Scratch scratch) {
        this.a = a;
        this.factors = factors;
        this.scratch = scratch;
        residual = new Residual(a, Op.PLAIN, scratch);
        r = Vectors.random(a.type(), a.rows(), 0, scratch);
        x = DenseArray.allocate(a.type(), a.rows(), 1, scratch);
    }

    public static Finding of(Coefficients a, Solver factors) {
        try (Scratch scratch = new Scratch()) {
            return new Inspection(a, factors, scratch).run();
        }
    }

    /** The largest backward error that rounding alone explains. */
    public static double stableError(Coefficients a) {
        return 8 * (Math.sqrt(a.rows()) + 4) * a.type().eps();
    }

    private Finding run() {
        if (backwardError(factors) <= stableError(a) && (isResidualSmall() || isEstimatedRegular())) {
            return Finding.regular(factors, Math.sqrt(a.rows()) * VectorNorms.euclidean(x.elements()) / UNLIKELY);
        }
        return a.allFinite() ? inOwnUnits() : Finding.unchecked(factors);
    }

    private double backwardError(Solver solver) {
        solver.solve(Op.PLAIN, r, x);
        return residual.of(r, x);
    }

    private boolean isResidualSmall() {
        return VectorNorms.euclidean(residual.vector().elements()) < UNLIKELY;
    }

    private boolean isEstimatedRegular() {
        return factors.rcond().orElse(0) > 1000 * a.type().eps();
    }

    /** Weighs each entry of r by the size of its row's terms in the last solution, which finds the units of both sides. */
    private Finding inOwnUnits() {
        DenseArray signs = r.copy(scratch);
        x.fill(1, 0);
        double error = 0;
        for (int step = 0; step < 2; step++) {
            Vectors.normalise(x);
            NullPair.weigh(r.copyFrom(signs), residual.sizesFor(x));
            error = backwardError(factors);
        }
        boolean stable = error <= stableError(a);
        if (!(stable && isResidualSmallBeside(r))) {
            NullPair pair = new NullPair(a, factors, x, scratch);
            if (pair.verdict() != Finding.Verdict.REGULAR) {
                return new Finding(factors, pair.verdict(), pair.distance(), Double.POSITIVE_INFINITY, stable);
            }
        }
        return stable ? Finding.unchecked(factors) : refined(error);
    }

    private boolean isResidualSmallBeside(DenseArray weights) {
        double sum = 0;
        for (int i = 0; i < a.rows(); i++) {
            double ratio = residual.vector().abs(i, 0) / weights.abs(i, 0);
            sum += ratio * ratio;
        }
        return Math.sqrt(sum) < UNLIKELY;
    }

    /** Factors with less than half the digits may mend this right-hand side by luck, and not the next. */
    private Finding refined(double error) {
        for (int steps = 1; steps <= MOST_REFINEMENTS && error <= Math.sqrt(a.type().eps()); steps++) {
            Solver refined = new Refined(a, factors, steps);
            if (backwardError(refined) <= stableError(a)) {
                return Finding.unchecked(refined);
            }
        }
        return new Finding(factors, Finding.Verdict.UNSTABLE, 1, Double.POSITIVE_INFINITY, false);
    }
}
