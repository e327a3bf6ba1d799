package dev.backslash.solve.internal;

import dev.backslash.matrix.Matrix;
import dev.backslash.solve.Decomposition;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets later packages keep the factors of a singular matrix, as shift-and-invert must. */
public final class SquareFactors {
    private static volatile @Nullable Maker installed;

    private SquareFactors() {}

    /** What {@link Decomposition} installs. */
    public interface Maker {
        @Nullable
        Decomposition make(Matrix a);
    }

    public static void install(Maker maker) {
        installed = maker;
    }

    /**
     * The tree's decomposition of a square A, without a warning and with the factors kept however singular they are. Null if a
     * factorisation meets a pivot of exactly zero.
     */
    public static @Nullable Decomposition of(Matrix a) {
        try {
            MethodHandles.lookup().ensureInitialized(Decomposition.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("Decomposition is public", e);
        }
        return Objects.requireNonNull(installed).make(a);
    }
}
