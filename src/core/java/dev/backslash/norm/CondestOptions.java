package dev.backslash.norm;

import dev.backslash.matrix.internal.Summary;
import dev.backslash.random.Rng;
import java.util.Objects;

/** The options of {@link Norms#condest(Matrix, CondestOptions) condest}. Immutable. */
public final class CondestOptions {
    private static final CondestOptions DEFAULTS =
            new CondestOptions(Normest1Options.defaults().t(5));

    final Normest1Options estimator;

    private CondestOptions(Normest1Options estimator) {
        this.estimator = estimator;
    }

    /** {@return Octave's default of five test vectors, with the same random signs at every call} */
    public static CondestOptions defaults() {
        return DEFAULTS;
    }

    /** {@return these options with {@code t} test vectors} More cost more and give a better estimate. */
    public CondestOptions t(int count) {
        return new CondestOptions(estimator.t(Estimators.testVectors("condest", count)));
    }

    /** {@return these options with random signs drawn from the given generator} */
    public CondestOptions rng(Rng generator) {
        return new CondestOptions(estimator.rng(Objects.requireNonNull(generator, "condest: the generator is null")));
    }

    @Override
    public String toString() {
        return Summary.of(this).with("t", estimator.t).toString();
    }
}
