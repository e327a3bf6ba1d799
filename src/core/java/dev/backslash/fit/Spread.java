package dev.backslash.fit;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.function.Supplier;

/** The covariance of an estimate for noise of unit variance: inv(A' inv(V) A). Computed on demand. */
interface Spread {
    Matrix covariance();

    /** sqrt(diag(covariance)). */
    double[] deviations();

    /** The spread F F'. */
    static Spread ofFactor(Supplier<Matrix> factor) {
        return new Spread() {
            @Override
            public Matrix covariance() {
                Matrix f = factor.get();
                return f.times(f.adjoint());
            }

            @Override
            public double[] deviations() {
                return Scaling.columnNorms(Storage.dense(factor.get().transpose()));
            }
        };
    }
}
