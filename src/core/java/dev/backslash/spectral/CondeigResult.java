package dev.backslash.spectral;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** {@code [V, D, c] = condeig(A)}: the eigenpairs, with how sensitive each eigenvalue is. */
public final class CondeigResult {
    private final EigResult eig;
    private final Matrix conditions;

    CondeigResult(EigResult eig, Matrix conditions) {
        this.eig = eig;
        this.conditions = conditions;
    }

    /** {@return c, a real column: {@code c(j) = 1 / |W(:, j)' V(:, j)|} for unit left and right eigenvectors} */
    public Matrix conditions() {
        return conditions;
    }

    /** {@return the eigenvalues as a column} */
    public Matrix values() {
        return eig.values();
    }

    /** {@return D, the eigenvalues as a diagonal matrix} */
    public Matrix valueMatrix() {
        return eig.valueMatrix();
    }

    /** {@return V, whose columns are the right eigenvectors} */
    public Matrix vectors() {
        return eig.vectors();
    }

    @Override
    public String toString() {
        return Summary.of(this).with("conditions", conditions).toString();
    }
}
