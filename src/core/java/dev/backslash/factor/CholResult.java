package dev.backslash.factor;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.internal.Summary;

/** A Cholesky factorisation that may have stopped early: Octave's {@code [R, p, Q] = chol(A)}. */
public final class CholResult {
    private final Matrix factor;
    private final int factoredColumns;
    private final PermutationMatrix q;

    CholResult(Matrix factor, int factoredColumns, int[] order) {
        this.factor = factor;
        this.factoredColumns = factoredColumns;
        this.q = PermutationMatrix.ofColumnOrder(order);
    }

    /**
     * {@return R with {@code R' * R = Q' * A * Q}, or for the lower triangle {@code L = R'}} If only k columns were factored,
     * a dense R is the k×k factor of the leading block; a sparse R is k×n, and the identity holds in the first k rows and
     * the first k columns.
     */
    public Matrix factor() {
        return factor;
    }

    /** {@return whether A is positive definite, so that the factor is complete: {@code p == 0}} */
    public boolean isPositiveDefinite() {
        return factoredColumns == q.rows();
    }

    /**
     * {@return how many columns of {@code Q' * A * Q} were factored} If that is not all, it is also the index of the column
     * that failed: Octave's {@code p - 1}.
     */
    public int factoredColumns() {
        return factoredColumns;
    }

    /** {@return Q, the identity unless A was reordered} Octave's vector is its {@code columnOrder()}. */
    public PermutationMatrix q() {
        return q;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("factor", factor)
                .with("positiveDefinite", isPositiveDefinite())
                .toString();
    }
}
