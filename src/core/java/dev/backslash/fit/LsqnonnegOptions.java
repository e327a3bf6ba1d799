package dev.backslash.fit;

import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.matrix.internal.Summary;
import org.jspecify.annotations.Nullable;

/** The options of {@link LeastSquares#lsqnonneg(Matrix, Matrix, LsqnonnegOptions) lsqnonneg}. Immutable. */
public final class LsqnonnegOptions {
    private static final LsqnonnegOptions DEFAULTS = new LsqnonnegOptions(100_000, 0, null);

    final int maxIter;
    final double tolX;
    final @Nullable Matrix x0;

    private LsqnonnegOptions(int maxIter, double tolX, @Nullable Matrix x0) {
        this.maxIter = maxIter;
        this.tolX = tolX;
        this.x0 = x0;
    }

    /** {@return the defaults: start from zero, take at most 100,000 iterations, and stop at the level of rounding} */
    public static LsqnonnegOptions defaults() {
        return DEFAULTS;
    }

    /** {@return these options with {@code MaxIter}, the limit on the unconstrained problems solved} */
    public LsqnonnegOptions maxIter(int limit) {
        if (limit < 0) {
            throw new InvalidArgumentException("lsqnonneg: MaxIter must not be negative, but is " + limit);
        }
        return new LsqnonnegOptions(limit, tolX, x0);
    }

    /**
     * {@return these options with {@code TolX}: stop once no entry of {@code C' (d - C x)} exceeds it} It is absolute, so
     * unlike the default it depends on the scale of the data.
     */
    public LsqnonnegOptions tolX(double tolerance) {
        if (!(tolerance >= 0)) {
            throw new InvalidArgumentException("lsqnonneg: TolX must not be negative or NaN, but is " + tolerance);
        }
        return new LsqnonnegOptions(maxIter, tolerance, x0);
    }

    /** {@return these options with a first guess, a real vector whose negative entries count as zero} */
    public LsqnonnegOptions x0(Matrix guess) {
        Lsqnonneg.requireRealAndFinite("x0", guess);
        return new LsqnonnegOptions(maxIter, tolX, Storage.snapshot(guess));
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("maxIter", maxIter)
                .with("tolX", tolX)
                .with("x0", x0)
                .toString();
    }
}
