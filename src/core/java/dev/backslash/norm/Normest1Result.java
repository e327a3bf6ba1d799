package dev.backslash.norm;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** The outputs of {@code [nest, v, w, iter] = normest1(A)}. */
public final class Normest1Result {
    private final double estimate;
    private final Matrix v;
    private final Matrix w;
    private final int iterations;
    private final int products;

    Normest1Result(double estimate, Matrix v, Matrix w, int iterations, int products) {
        this.estimate = estimate;
        this.v = v;
        this.w = w;
        this.iterations = iterations;
        this.products = products;
    }

    /** {@return a lower bound on {@code norm(A, 1)}} It is often exact, and rarely too small by a factor of 3. */
    public double estimate() {
        return estimate;
    }

    /** {@return the dense vector of 1-norm 1 that attains the estimate; usually a column of the identity} */
    public Matrix v() {
        return v;
    }

    /** {@return the dense {@code w = A * v}, whose 1-norm is the estimate} */
    public Matrix w() {
        return w;
    }

    /** {@return {@code iter(1)}: the number of iterations, at most 5; 0 if the norm was computed exactly} */
    public int iterations() {
        return iterations;
    }

    /** {@return {@code iter(2)}: the number of products of A or A' with a block of vectors} */
    public int products() {
        return products;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("estimate", estimate)
                .with("iterations", iterations)
                .with("products", products)
                .toString();
    }
}
