package dev.backslash.norm;

import dev.backslash.matrix.internal.Summary;

/** The outputs of {@code [nest, iter] = normest(A)}. */
public final class NormestResult {
    private final double estimate;
    private final int iterations;

    NormestResult(double estimate, int iterations) {
        this.estimate = estimate;
        this.iterations = iterations;
    }

    /** {@return a lower bound on {@code norm(A)}} It is NaN if A holds one, and otherwise Inf if A holds one. */
    public double estimate() {
        return estimate;
    }

    /** {@return the number of iterations, each a product with A and one with A'} */
    public int iterations() {
        return iterations;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("estimate", estimate)
                .with("iterations", iterations)
                .toString();
    }
}
