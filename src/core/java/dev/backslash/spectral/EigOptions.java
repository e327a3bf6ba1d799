package dev.backslash.spectral;

import dev.backslash.matrix.internal.Summary;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The options of {@code eig}. Immutable: each method returns a changed copy. One that does not apply is rejected. */
public final class EigOptions {
    private static final EigOptions DEFAULTS = new EigOptions(null, null, null);

    /** How to solve {@code A x = lambda B x}. */
    public enum Algorithm {
        /** {@code "chol"}, the default: by Cholesky if A is Hermitian and B positive definite, and otherwise by QZ. */
        CHOL,
        /** {@code "qz"}: always by QZ, which is slower but stays accurate when B is ill-conditioned. */
        QZ
    }

    /** Which eigenvectors to compute. */
    public enum Vectors {
        /** {@code [V, D] = eig(...)}, the default. */
        RIGHT,
        /** {@code [V, D, W] = eig(...)}. */
        RIGHT_AND_LEFT
    }

    final @Nullable Balancing balancing;
    final @Nullable Algorithm algorithm;
    final @Nullable Vectors vectors;

    private EigOptions(@Nullable Balancing balancing, @Nullable Algorithm algorithm, @Nullable Vectors vectors) {
        this.balancing = balancing;
        this.algorithm = algorithm;
        this.vectors = vectors;
    }

    /** {@return Octave's defaults} */
    public static EigOptions defaults() {
        return DEFAULTS;
    }

    /** {@return these options with the given balancing} Only for the standard problem. */
    public EigOptions balancing(Balancing newBalancing) {
        return new EigOptions(Objects.requireNonNull(newBalancing, "balancing"), algorithm, vectors);
    }

    /** {@return these options with the given algorithm} Only for the generalised problem. */
    public EigOptions algorithm(Algorithm newAlgorithm) {
        return new EigOptions(balancing, Objects.requireNonNull(newAlgorithm, "algorithm"), vectors);
    }

    /** {@return these options with the given choice of eigenvectors} Not for {@code eigenvalues}, which computes none. */
    public EigOptions vectors(Vectors newVectors) {
        return new EigOptions(balancing, algorithm, Objects.requireNonNull(newVectors, "vectors"));
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("balancing", balancing)
                .with("algorithm", algorithm)
                .with("vectors", vectors)
                .toString();
    }
}
