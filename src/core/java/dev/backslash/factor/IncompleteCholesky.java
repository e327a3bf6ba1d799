package dev.backslash.factor;

import dev.backslash.matrix.Matrix;

/** The outcome of {@code [R, p] = cholinc(A, "0")}: as many rows of the factor as exist. */
public final class IncompleteCholesky {
    private final Matrix r;

    IncompleteCholesky(Matrix r) {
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
}
