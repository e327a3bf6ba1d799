package dev.backslash.solve;

import dev.backslash.internal.Singularity;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** The outputs of {@code [x, rcond] = inv(A)}. */
public final class InverseResult {
    private final Matrix inverse;
    private final double rcond;

    /** Whether {@code inv} warns. */
    final boolean singular;

    InverseResult(Matrix inverse, double rcond) {
        this(inverse, rcond, Singularity.isTiny(rcond, inverse.elementType()));
    }

    InverseResult(Matrix inverse, double rcond, boolean singular) {
        this.singular = singular;
        this.inverse = inverse;
        this.rcond = rcond;
    }

    /** {@return the inverse, of A's kind} */
    public Matrix x() {
        return inverse;
    }

    /**
     * {@return an estimate of the reciprocal condition number in the 1-norm} For a sparse matrix it is, as in Octave, only
     * the ratio of the least pivot to the greatest, unless those hide that the matrix is singular.
     */
    public double rcond() {
        return rcond;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("x", inverse).with("rcond", rcond).toString();
    }
}
