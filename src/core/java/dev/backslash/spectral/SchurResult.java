package dev.backslash.spectral;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** {@code [U, S] = schur(A)}: {@code A = U S U'}. */
public final class SchurResult {
    private final Matrix u;
    private final Matrix s;

    SchurResult(Matrix u, Matrix s) {
        this.u = u;
        this.s = s;
    }

    /** {@return the unitary U, whose leading columns span the invariant subspace of the leading eigenvalues} */
    public Matrix u() {
        return u;
    }

    /** {@return S: upper triangular but for the 2×2 diagonal blocks of a real form} */
    public Matrix s() {
        return s;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("u", u).with("s", s).toString();
    }
}
