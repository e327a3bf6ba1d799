package dev.backslash.function;

import dev.backslash.Complex;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * exp(c A) by Taylor's series in twice the precision, for an A whose powers cancel. It squares only as often as the high
 * powers of A - trace(A) / n demand, which for a shifted nilpotent matrix is never.
 */
final class ExtendedTaylor {
    /** The largest real order at which two hundred products take only seconds. */
    private static final int LARGEST_ORDER = 400;
    /** The same for a series that ends within {@link #FEW_TERMS}. */
    private static final int LARGEST_ORDER_WITH_FEW_TERMS = 2048;

    private static final int FEW_TERMS = 6;
    /** 1 / k! leaves the normal numbers soon after this. */
    private static final int MOST_TERMS = 150;

    private static final int TELLING_POWER = 48;
    /** A series may lose 7 digits to terms as large as exp(16), which is less than the squarings that it saves may lose. */
    private static final int LOG2_OF_LARGEST_GROWTH = 3;

    private static final double NEGLIGIBLE_TERM = 0x1p-106;
    private static final double AGREEMENT = 1e-9;
    /** exp of a shift beyond this is out of range. */
    private static final double LARGEST_SHIFT = 700;

    private ExtendedTaylor() {}

    /** For a finite, dense A in double precision. Empty if A is too large, or the result cannot be confirmed. */
    static Optional<Matrix> exp(Complex c, Matrix a) {
        // The transpose has other rounding errors in its powers, and one more squaring has others in its squares.
        return unconfirmed(c, a, 0)
                .filter(x -> unconfirmed(c, a.transpose(), 1)
                        .filter(y -> Norms.norm(x.minus(y.transpose()), 1) <= AGREEMENT * Norms.norm(x, 1))
                        .isPresent());
    }

    private static Optional<Matrix> unconfirmed(Complex c, Matrix a, int extraSquarings) {
        int n = a.rows();
        boolean complex = a.isComplex() || c.imag() != 0;
        if ((complex ? 2L * n : n) > LARGEST_ORDER_WITH_FEW_TERMS) {
            return Optional.empty();
        }
        Complex mean = a.traceComplex().divide(n);
        Complex shift = Math.abs(mean.times(c).real()) <= LARGEST_SHIFT ? mean : Complex.ZERO;
        Matrix identity = Matrices.eye(n).full();
        ExtendedMatrix shifted = realForm(a, complex).add(-1, realForm(identity.times(shift), complex));
        // Only c's power of two joins the matrix, whose powers then vanish exactly if A's do.
        double unit = Math.scalb(1.0, Math.getExponent(c.abs()));
        Optional<Matrix> exponential = scaledAndSquared(
                        realForm(identity.times(c.divide(unit)), complex), shifted.times(unit), extraSquarings)
                .map(ExtendedMatrix::rounded);
        return exponential
                .map(x -> complex ? Matrices.complex(x.subMatrix(0, n, 0, n), x.subMatrix(n, 2 * n, 0, n)) : x)
                .map(x -> x.times(shift.times(c).exp()));
    }

    /** A, or [re -im; im re], which adds and multiplies as A does. */
    private static ExtendedMatrix realForm(Matrix a, boolean complex) {
        return ExtendedMatrix.of(
                complex
                        ? Matrices.vertcat(
                                Matrices.horzcat(a.real(), a.imag().negate()), Matrices.horzcat(a.imag(), a.real()))
                        : a);
    }

    /** exp(C B), where C is the real form of a scalar of about unit size. */
    private static Optional<ExtendedMatrix> scaledAndSquared(ExtendedMatrix c, ExtendedMatrix b, int extraSquarings) {
        boolean large = b.rows() > LARGEST_ORDER;
        double halvings = log2OfGrowth(b, large ? FEW_TERMS : TELLING_POWER) - LOG2_OF_LARGEST_GROWTH;
        if (!(halvings < (large ? -Double.MAX_VALUE : Double.MAX_EXPONENT))) {
            return Optional.empty();
        }
        int squarings = halvings > 0 ? (int) Math.ceil(halvings) + extraSquarings : 0;
        Optional<ExtendedMatrix> x = series(c, b.times(Math.scalb(1.0, -squarings)), large ? FEW_TERMS : MOST_TERMS);
        for (int k = 0; k < squarings; k++) {
            x = x.map(root -> root.times(root));
        }
        return x.filter(result -> Double.isFinite(result.norm1()));
    }

    /** log2(norm(B^k v)) / k for a random v of small integers, whose products with an exactly nilpotent B stay exact. */
    private static double log2OfGrowth(ExtendedMatrix b, int k) {
        ExtendedMatrix v = ExtendedMatrix.of(Matrices.vector(
                new SplittableRandom(1).ints(b.rows(), 1, 1024).asDoubleStream().toArray()));
        double exponents = -Math.getExponent(v.norm1());
        for (int power = 0; power < k; power++) {
            v = b.times(v);
            double norm = v.norm1();
            if (norm < Double.MIN_NORMAL) {
                return Double.NEGATIVE_INFINITY;
            }
            exponents += Math.getExponent(norm);
            v = v.times(Math.scalb(1.0, -Math.getExponent(norm)));
        }
        return exponents / k;
    }

    /** The terms after any one sum to less than its norm times the norms of all the terms, so a negligible one ends it. */
    private static Optional<ExtendedMatrix> series(ExtendedMatrix c, ExtendedMatrix b, int mostTerms) {
        ExtendedMatrix sum = ExtendedMatrix.of(Matrices.eye(b.rows()).full());
        ExtendedMatrix power = b;
        ExtendedMatrix coefficient = c;
        for (int k = 1; k <= mostTerms; k++) {
            ExtendedMatrix term = power.times(coefficient);
            sum.add(1, term);
            if (!(term.norm1() > NEGLIGIBLE_TERM)) {
                return Optional.of(sum);
            }
            power = power.times(b);
            coefficient = coefficient.times(c).divide(k + 1);
        }
        return Optional.empty();
    }
}
