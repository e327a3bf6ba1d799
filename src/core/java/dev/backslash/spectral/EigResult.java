package dev.backslash.spectral;

import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;
import org.jspecify.annotations.Nullable;

/** {@code [V, D, W] = eig(A, B)}: {@code A V = B V D} and {@code W' A = D W' B}, where B is I unless given. */
public final class EigResult {
    private final Matrix values;
    private final Matrix vectors;
    private final @Nullable Matrix leftVectors;

    EigResult(Matrix values, Matrix vectors, @Nullable Matrix leftVectors) {
        this.values = values;
        this.vectors = vectors;
        this.leftVectors = leftVectors;
    }

    /** {@return the eigenvalues as a column: the {@code "vector"} form} */
    public Matrix values() {
        return values;
    }

    /** {@return D, the eigenvalues as a diagonal matrix: the {@code "matrix"} form} */
    public Matrix valueMatrix() {
        return DiagonalMatrix.of(values, values.rows(), values.rows());
    }

    /** {@return V, whose columns are the right eigenvectors} */
    public Matrix vectors() {
        return vectors;
    }

    /**
     * {@return W, whose columns are the left eigenvectors}
     *
     * @throws InvalidArgumentException unless {@link EigOptions.Vectors#RIGHT_AND_LEFT} was asked for
     */
    public Matrix leftVectors() {
        if (leftVectors == null) {
            throw new InvalidArgumentException(
                    "eig: the left eigenvectors were not computed; ask for Vectors.RIGHT_AND_LEFT in the options");
        }
        return leftVectors;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("values", values)
                .with("vectors", vectors)
                .with("leftVectors", leftVectors)
                .toString();
    }
}
