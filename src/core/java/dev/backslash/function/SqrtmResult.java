package dev.backslash.function;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** {@code [X, error_estimate] = sqrtm(A)}: {@code X X = A}. */
public final class SqrtmResult {
    private final Matrix x;
    private final double errorEstimate;

    SqrtmResult(Matrix x, double errorEstimate) {
        this.x = x;
        this.errorEstimate = errorEstimate;
    }

    /** {@return X, the square root} */
    public Matrix x() {
        return x;
    }

    /** {@return {@code norm(X X - A, "fro") / norm(A, "fro")}, which is NaN if A is zero or empty} */
    public double errorEstimate() {
        return errorEstimate;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("x", x)
                .with("errorEstimate", errorEstimate)
                .toString();
    }
}
