package dev.backslash.fit;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** The outputs of {@code [x, resnorm, residual, exitflag, output, lambda] = lsqnonneg(C, d)}. */
public final class LsqnonnegResult {
    private final Matrix x;
    private final double resnorm;
    private final Matrix residual;
    private final Matrix lambda;
    private final int iterations;
    private final boolean converged;

    LsqnonnegResult(Matrix x, double resnorm, Matrix residual, Matrix lambda, int iterations, boolean converged) {
        this.x = x;
        this.resnorm = resnorm;
        this.residual = residual;
        this.lambda = lambda;
        this.iterations = iterations;
        this.converged = converged;
    }

    /** {@return the solution, or the last iterate; no entry is negative} */
    public Matrix x() {
        return x;
    }

    /** {@return {@code norm(d - C x)^2}} */
    public double resnorm() {
        return resnorm;
    }

    /** {@return {@code d - C x}} */
    public Matrix residual() {
        return residual;
    }

    /** {@return {@code exitflag > 0}: whether x is optimal, rather than the limit on iterations reached} */
    public boolean converged() {
        return converged;
    }

    /** {@return {@code output.iterations}: the number of unconstrained problems solved} */
    public int iterations() {
        return iterations;
    }

    /**
     * {@return the Lagrange multipliers: {@code C' (d - C x)} where x is zero, and zero elsewhere} At the optimum none is
     * positive beyond the tolerance.
     */
    public Matrix lambda() {
        return lambda;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("x", x)
                .with("resnorm", resnorm)
                .with("converged", converged)
                .with("iterations", iterations)
                .toString();
    }
}
