package dev.backslash.spectral;

import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** {@code [U, S, V] = svd(A)}: {@code A = U S V'}, where U and V have orthonormal columns. */
public final class SvdResult {
    private final Matrix u;
    private final Matrix values;
    private final Matrix v;

    SvdResult(Matrix u, Matrix values, Matrix v) {
        this.u = u;
        this.values = values;
        this.v = v;
    }

    /** {@return U, whose columns are the left singular vectors} */
    public Matrix u() {
        return u;
    }

    /** {@return S, the diagonal matrix of the singular values} */
    public Matrix s() {
        return DiagonalMatrix.of(values, u.columns(), v.columns());
    }

    /** {@return V, whose columns are the right singular vectors} */
    public Matrix v() {
        return v;
    }

    /** {@return the singular values as a real column, largest first} */
    public Matrix values() {
        return values;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("u", u).with("values", values).with("v", v).toString();
    }
}
