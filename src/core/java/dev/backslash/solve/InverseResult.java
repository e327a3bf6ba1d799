package dev.backslash.solve;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** The outputs of {@code [x, rcond] = inv(A)}. */
public final class InverseResult {
    private final Matrix inverse;
    private final double rcond;

    InverseResult(Matrix inverse, double rcond) {
        this.inverse = inverse;
        this.rcond = rcond;
    }

    /** {@return the inverse, of A's kind} */
    public Matrix x() {
        return inverse;
    }

    /**
     * {@return an estimate of the reciprocal condition number in the 1-norm} For a sparse matrix it is, as in Octave, only
     * the ratio of the least pivot to the greatest.
     */
    public double rcond() {
        return rcond;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("x", inverse).with("rcond", rcond).toString();
    }
}
