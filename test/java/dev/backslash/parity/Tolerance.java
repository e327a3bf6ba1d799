package dev.backslash.parity;

import dev.backslash.matrix.Matrix;

/** Bounds on the error of each entry, as a case writes them: a number, or a number of {@code eps}. */
record Tolerance(String relative, String absolute) {
    static final Tolerance DEFAULT = new Tolerance("", "0");

    /** For an output whose largest finite entry has the given magnitude. By default it is 100 n eps times that. */
    double bound(Matrix expected, double largest) {
        double eps = expected.elementType().eps();
        double factor =
                relative.isEmpty() ? 100 * eps * Math.max(expected.rows(), expected.columns()) : value(relative, eps);
        return factor * largest + value(absolute, eps);
    }

    private static double value(String text, double eps) {
        return text.endsWith("eps")
                ? eps * Double.parseDouble(text.replaceAll("[ *]*eps", ""))
                : Double.parseDouble(text);
    }
}
