package dev.backslash.norm;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.matrix.internal.Summary;
import dev.backslash.random.Rng;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The options of {@link Norms#normest1(Matrix, Normest1Options) normest1}. Immutable. */
public final class Normest1Options {
    private static final Normest1Options DEFAULTS = new Normest1Options(2, null, null);

    final int t;
    final @Nullable Matrix x0;
    final @Nullable Rng rng;

    private Normest1Options(int t, @Nullable Matrix x0, @Nullable Rng rng) {
        this.t = t;
        this.x0 = x0;
        this.rng = rng;
    }

    /** {@return Octave's default of two test vectors, with the same random signs at every call} */
    public static Normest1Options defaults() {
        return DEFAULTS;
    }

    /** {@return these options with {@code t} test vectors} More cost more and give a better estimate. */
    public Normest1Options t(int count) {
        return new Normest1Options(Estimators.testVectors("normest1", count), x0, rng);
    }

    /** {@return these options with the n×t starting vectors {@code X0}} Each is scaled to a 1-norm of 1. */
    public Normest1Options x0(Matrix start) {
        Checks.finite("normest1", "X0", start);
        return new Normest1Options(t, Storage.snapshot(start), rng);
    }

    /** {@return these options with random signs drawn from the given generator} */
    public Normest1Options rng(Rng generator) {
        return new Normest1Options(t, x0, Objects.requireNonNull(generator, "normest1: the generator is null"));
    }

    @Override
    public String toString() {
        return Summary.of(this).with("t", t).with("x0", x0).toString();
    }
}
