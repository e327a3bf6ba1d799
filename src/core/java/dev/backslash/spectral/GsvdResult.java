package dev.backslash.spectral;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/**
 * {@code [U, V, X, C, S] = gsvd(A, B)} of m×n A and p×n B: {@code A = U C X'}, {@code B = V S X'} and {@code C' C + S' S = I}.
 * If {@code [A; B]} has rank r below n, the last n - r columns of X, C and S are zero, and so is that part of I.
 */
public final class GsvdResult {
    private final Matrix u;
    private final Matrix v;
    private final Matrix x;
    private final Matrix c;
    private final Matrix s;
    private final Matrix values;

    GsvdResult(Matrix u, Matrix v, Matrix x, Matrix c, Matrix s, Matrix values) {
        this.u = u;
        this.v = v;
        this.x = x;
        this.c = c;
        this.s = s;
        this.values = values;
    }

    /** {@return the unitary m×m U} */
    public Matrix u() {
        return u;
    }

    /** {@return the unitary p×p V} */
    public Matrix v() {
        return v;
    }

    /** {@return the n×n X} */
    public Matrix x() {
        return x;
    }

    /** {@return the real m×n C, nonzero only on its diagonal} */
    public Matrix c() {
        return c;
    }

    /** {@return the real p×n S, nonzero only on one diagonal} */
    public Matrix s() {
        return s;
    }

    /** {@return the r generalised singular values, {@code sqrt(diag(C' C) ./ diag(S' S))}, sorted into an ascending column} */
    public Matrix values() {
        return values;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("u", u)
                .with("v", v)
                .with("x", x)
                .with("values", values)
                .toString();
    }
}
