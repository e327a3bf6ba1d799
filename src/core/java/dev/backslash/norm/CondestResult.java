package dev.backslash.norm;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** The outputs of {@code [cest, v] = condest(A)}. */
public final class CondestResult {
    private final double estimate;
    private final Matrix v;

    CondestResult(double estimate, Matrix v) {
        this.estimate = estimate;
        this.v = v;
    }

    /** {@return a lower bound on {@code cond(A, 1)}} It is Inf if A is singular, and NaN if A holds Inf or NaN. */
    public double estimate() {
        return estimate;
    }

    /**
     * {@return an approximate null vector: {@code norm(v, 1) = 1} and {@code norm(A * v, 1) = norm(A, 1) / estimate}} As in
     * Octave, it is 0×0 if A has a zero pivot or its inverse overflows.
     */
    public Matrix v() {
        return v;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("estimate", estimate).toString();
    }
}
