package dev.backslash.spectral;

import dev.backslash.Complex;
import dev.backslash.InvalidArgumentException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which eigenvalues or singular values to find: the {@code sigma} of {@code eigs} and {@code svds}. */
public final class Target {
    final Criterion criterion;

    /** Where {@link Criterion#NEAREST} measures from. */
    final Complex shift;

    private Target(Criterion criterion, Complex shift) {
        this.criterion = criterion;
        this.shift = shift;
    }

    static Target of(Criterion criterion) {
        return new Target(criterion, Complex.ZERO);
    }

    /** {@return {@code "lm"}, the default; for {@code svds}, {@code "L"}} */
    public static Target largestMagnitude() {
        return of(Criterion.LARGEST_MAGNITUDE);
    }

    /** {@return {@code "sm"}: the same as {@code nearest(0)}} */
    public static Target smallestMagnitude() {
        return of(Criterion.NEAREST);
    }

    /** {@return {@code "la"}: the rightmost values of a real symmetric problem} */
    public static Target largestAlgebraic() {
        return of(Criterion.LARGEST_ALGEBRAIC);
    }

    /** {@return {@code "sa"}: the leftmost values of a real symmetric problem} */
    public static Target smallestAlgebraic() {
        return of(Criterion.SMALLEST_ALGEBRAIC);
    }

    /** {@return {@code "be"}: half from each end of a real symmetric problem, and one more from the top if k is odd} */
    public static Target bothEnds() {
        return of(Criterion.BOTH_ENDS);
    }

    /** {@return {@code "lr"}: the largest real parts of a complex or unsymmetric problem} */
    public static Target largestReal() {
        return of(Criterion.LARGEST_REAL);
    }

    /** {@return {@code "sr"}: the smallest real parts of a complex or unsymmetric problem} */
    public static Target smallestReal() {
        return of(Criterion.SMALLEST_REAL);
    }

    /**
     * {@return {@code "li"}: the largest imaginary parts of a complex or unsymmetric problem} A real problem that is not
     * small ignores their signs, so its values come in conjugate pairs.
     */
    public static Target largestImaginary() {
        return of(Criterion.LARGEST_IMAGINARY);
    }

    /**
     * {@return {@code "si"}: the smallest imaginary parts of a complex or unsymmetric problem} A real problem that is not
     * small ignores their signs.
     */
    public static Target smallestImaginary() {
        return of(Criterion.SMALLEST_IMAGINARY);
    }

    /** {@return the values nearest a finite {@code sigma}, found by factoring {@code A - sigma B}} */
    public static Target nearest(double sigma) {
        return nearest(Complex.of(sigma));
    }

    /** {@return the values nearest a finite complex {@code sigma}} */
    public static Target nearest(Complex sigma) {
        if (!sigma.isFinite()) {
            throw new InvalidArgumentException("Target.nearest: sigma must be finite, but it is " + sigma);
        }
        return new Target(Criterion.NEAREST, sigma);
    }

    /** The places of the k values that suit best, best first; for both ends, in ascending order. */
    int[] best(Complex[] values, int k) {
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> criterion.cost(values[i].minus(shift)) + 0.0)
                        .thenComparingDouble(i -> 0.0 - values[i].imag()))
                .mapToInt(i -> i)
                .toArray();
        int count = Math.min(k, order.length);
        int[] best = Arrays.copyOf(order, count);
        if (criterion == Criterion.BOTH_ENDS) {
            int high = count - count / 2;
            System.arraycopy(order, order.length - high, best, count / 2, high);
        }
        return best;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Target that && criterion == that.criterion && shift.equals(that.shift);
    }

    @Override
    public int hashCode() {
        return Objects.hash(criterion, shift);
    }

    /** {@return {@code sigma} as Octave writes it} */
    @Override
    public String toString() {
        return criterion != Criterion.NEAREST || shift.abs() == 0 ? '"' + criterion.letters + '"' : shift.toString();
    }
}
