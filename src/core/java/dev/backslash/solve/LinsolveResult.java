package dev.backslash.solve;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** The outputs of {@code [x, R] = linsolve(A, B, opts)}. */
public final class LinsolveResult {
    private final Matrix x;
    private final double rcond;

    LinsolveResult(Matrix x, double rcond) {
        this.x = x;
        this.rcond = rcond;
    }

    /** {@return the solution} */
    public Matrix x() {
        return x;
    }

    /** {@return an estimate of A's reciprocal condition number in the 1-norm; 0 unless A is square} */
    public double rcond() {
        return rcond;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("x", x).with("rcond", rcond).toString();
    }
}
