package dev.backslash.function;

/** One point of a Gauss-Legendre rule on [0, 1]. */
record GaussLegendre(double node, double weight) {
    /** Enough for Newton's method to reach full accuracy from its starting guess. */
    private static final int NEWTON_STEPS = 6;

    /** Point j of m: a zero z of the Legendre polynomial P of degree m, with weight 1 / ((1 - z^2) P'(z)^2). */
    static GaussLegendre point(int j, int m) {
        double z = Math.cos(Math.PI * (j + 0.75) / (m + 0.5));
        double slope = 1;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double previous = 1;
            double value = z;
            for (int k = 2; k <= m; k++) {
                double next = ((2 * k - 1) * z * value - (k - 1) * previous) / k;
                previous = value;
                value = next;
            }
            slope = m * (previous - z * value) / ((1 - z) * (1 + z));
            z -= value / slope;
        }
        return new GaussLegendre((1 - z) / 2, 1 / ((1 - z) * (1 + z) * slope * slope));
    }
}
