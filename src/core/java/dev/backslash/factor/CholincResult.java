package dev.backslash.factor;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** The outcome of {@code [R, p] = cholinc(A, "0")}: as many rows of the factor as exist. */
public final class CholincResult {
    private final Matrix r;

    CholincResult(Matrix r) {
        this.r = r;
    }

    /**
     * {@return R, upper triangular, q by n} {@code R' * R} agrees with A on A's pattern in the first q rows and columns; q is n
     * unless a pivot failed.
     */
    public Matrix factor() {
        return r;
    }

    /** {@return whether every pivot was positive: {@code p == 0}} */
    public boolean isComplete() {
        return r.isSquare();
    }

    /** {@return q, the number of pivots that were positive} Octave's p is one more, unless that is all of them. */
    public int factoredColumns() {
        return r.rows();
    }

    @Override
    public String toString() {
        return Summary.of(this).with("factor", r).with("complete", isComplete()).toString();
    }
}
