package dev.backslash;

/**
 * A complex number. {@code equals} compares each part as {@link Double#equals} does, so 0.0 differs from -0.0, and NaN
 * equals itself.
 *
 * @param real the real part
 * @param imag the imaginary part
 */
public record Complex(double real, double imag) {
    /** 0. */
    public static final Complex ZERO = new Complex(0, 0);
    /** 1. */
    public static final Complex ONE = new Complex(1, 0);
    /** The imaginary unit. */
    public static final Complex I = new Complex(0, 1);

    /** {@return {@code real + imag i}} */
    public static Complex of(double real, double imag) {
        return new Complex(real, imag);
    }

    /** {@return {@code real + 0i}} */
    public static Complex of(double real) {
        return new Complex(real, 0);
    }

    /** {@return {@code this + other}} */
    public Complex plus(Complex other) {
        return new Complex(real + other.real, imag + other.imag);
    }

    /** {@return {@code this - other}} */
    public Complex minus(Complex other) {
        return new Complex(real - other.real, imag - other.imag);
    }

    /** {@return {@code this * other}} A factor without imaginary part counts as real: Inf times it makes no NaN. */
    public Complex times(Complex other) {
        if (imag == 0) {
            return other.times(real);
        }
        return other.imag == 0
                ? times(other.real)
                : new Complex(real * other.real - imag * other.imag, real * other.imag + imag * other.real);
    }

    /** {@return {@code this * factor}} */
    public Complex times(double factor) {
        return new Complex(real * factor, imag == 0 ? 0 : imag * factor);
    }

    /** {@return {@code this / divisor}} */
    public Complex divide(double divisor) {
        return new Complex(real / divisor, imag == 0 ? 0 : imag / divisor);
    }

    /** {@return {@code this / divisor}, by Smith's method, which avoids needless overflow} */
    public Complex divide(Complex divisor) {
        double c = divisor.real;
        double d = divisor.imag;
        if (d == 0) {
            return divide(c);
        }
        if (Math.abs(c) >= Math.abs(d)) {
            double ratio = d / c;
            return new Complex(real + imag * ratio, imag - real * ratio).divide(c + d * ratio);
        }
        double ratio = c / d;
        return new Complex(real * ratio + imag, imag * ratio - real).divide(c * ratio + d);
    }

    /** {@return {@code -this}} */
    public Complex negate() {
        return new Complex(-real, -imag);
    }

    /** {@return the complex conjugate} */
    public Complex conj() {
        return new Complex(real, -imag);
    }

    /** {@return the magnitude} */
    public double abs() {
        return imag == 0 ? Math.abs(real) : Math.hypot(real, imag);
    }

    /** {@return the angle, from -pi to pi} */
    public double arg() {
        return Math.atan2(imag, real);
    }

    /** {@return the square root whose real part is not negative} */
    public Complex sqrt() {
        if (imag == 0) {
            double root = Math.sqrt(Math.abs(real));
            return real < 0 ? new Complex(0, Math.copySign(root, imag)) : new Complex(root, imag);
        }
        double larger = Math.sqrt(Math.abs(real) / 2 + Math.hypot(real / 2, imag / 2));
        double smaller = Math.abs(imag) / (2 * larger);
        return real >= 0
                ? new Complex(larger, Math.copySign(smaller, imag))
                : new Complex(smaller, Math.copySign(larger, imag));
    }

    /** {@return e to the power of this} */
    public Complex exp() {
        return new Complex(Math.cos(imag), Math.sin(imag)).times(Math.exp(real));
    }

    /** {@return the principal logarithm} */
    public Complex log() {
        return new Complex(Math.log(abs()), arg());
    }

    /** {@return whether neither part is infinite or NaN} */
    public boolean isFinite() {
        return Double.isFinite(real) && Double.isFinite(imag);
    }

    /** {@return the number as Octave reads it, such as {@code 1.0 - 2.0i}} */
    @Override
    public String toString() {
        return real + (imag < 0 ? " - " : " + ") + Math.abs(imag) + "i";
    }
}
