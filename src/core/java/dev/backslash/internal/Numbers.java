package dev.backslash.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as text for people. */
public final class Numbers {
    private Numbers() {}

    /** C's {@code %g} with the given number of significant digits, and Octave's names for Inf and NaN. */
    public static String general(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
        }
        BigDecimal rounded = new BigDecimal(value)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < digits) {
            return rounded.toPlainString();
        }
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                + String.format(Locale.ROOT, "e%+03d", exponent);
    }

    /** A size such as {@code 1.5 GB}. */
    public static String bytes(double count) {
        String[] units = {"bytes", "kB", "MB", "GB", "TB", "PB", "EB"};
        int unit = Math.clamp((long) (Math.log10(Math.max(count, 1)) / 3), 0, units.length - 1);
        return general(count / Math.pow(1000, unit), 4) + " " + units[unit];
    }
}
