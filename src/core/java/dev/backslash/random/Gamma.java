package dev.backslash.random;

/** Gamma numbers of unit scale, by the squeeze method of Marsaglia and Tsang. */
final class Gamma {
    private Gamma() {}

    /** NaN unless the shape is positive and finite. */
    static double draw(Bits bits, double shape) {
        if (!(shape > 0) || Double.isInfinite(shape)) {
            return Double.NaN;
        }
        if (shape < 1) {
            // gamma(a) = gamma(a + 1) u^(1/a)
            return draw(bits, shape + 1) * StrictMath.exp(-Ziggurat.exponential(bits) / shape);
        }
        double d = shape - 1.0 / 3;
        double c = 1 / (3 * Math.sqrt(d));
        while (true) {
            double x = Ziggurat.normal(bits);
            double t = c * x;
            if (t > -1) {
                double u = bits.uniform();
                if (u < 1 - 0.0331 * (x * x) * (x * x) || StrictMath.log(u) < d * (3 * logRemainder(t))) {
                    return d * ((1 + t) * (1 + t) * (1 + t));
                }
            }
        }
    }

    /** log(1 + t) less three terms of its series; the difference would cancel at the small t of a large shape. */
    private static double logRemainder(double t) {
        return Math.abs(t) < 1e-3
                ? t * t * t * t * (-1.0 / 4 + t * (1.0 / 5 + t * (-1.0 / 6 + t * (1.0 / 7 - t / 8))))
                : StrictMath.log1p(t) - t * (1 - t * (0.5 - t / 3));
    }
}
