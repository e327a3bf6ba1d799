package dev.backslash.function;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** {@code [X, iters] = logm(A)}: {@code expm(X) = A}. */
public final class LogmResult {
    private final Matrix x;
    private final int iterations;

    LogmResult(Matrix x, int iterations) {
        this.x = x;
        this.iterations = iterations;
    }

    /** {@return X, the logarithm} */
    public Matrix x() {
        return x;
    }

    /** {@return the number of square roots that were taken; 0 for a Hermitian or diagonal matrix} */
    public int iterations() {
        return iterations;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("x", x).with("iterations", iterations).toString();
    }
}
