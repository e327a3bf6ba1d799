package dev.backslash.factor;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.internal.Summary;

/**
 * The factorisation {@code A * P = Q * R} without its Q: Octave's {@code [C, R, P] = qr(A, B)}. If A has full column rank,
 * the least-squares solution of {@code A * X = B} is {@code P * (R \ C)}.
 */
public final class QlessResult {
    private final Matrix c;
    private final Matrix r;
    private final PermutationMatrix p;

    QlessResult(Matrix c, Matrix r, int[] order) {
        this.c = c;
        this.r = r;
        this.p = PermutationMatrix.ofColumnOrder(order);
    }

    /** {@return the dense {@code C = Q' * B}, which has no columns if there was no B} */
    public Matrix c() {
        return c;
    }

    /** {@return the upper triangular R, which is sparse if A is} */
    public Matrix r() {
        return r;
    }

    /** {@return P, the identity unless the columns were pivoted} Octave's vector is its {@code columnOrder()}. */
    public PermutationMatrix p() {
        return p;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("c", c).with("r", r).toString();
    }
}
