package dev.backslash.random;

import java.util.function.DoubleUnaryOperator;

/**
 * Normal and exponential numbers by the ziggurat method of Marsaglia and Tsang, with separate bits for the layer and the
 * value. {@link StrictMath} makes the streams the same on every platform.
 */
final class Ziggurat {
    private static final int LAYERS = 256;
    private static final Ziggurat NORMAL = new Ziggurat(
            3.654152885361009,
            4.928673233974655e-3,
            x -> StrictMath.exp(-x * x / 2),
            y -> StrictMath.sqrt(-2 * StrictMath.log(y)));
    private static final Ziggurat EXPONENTIAL =
            new Ziggurat(7.69711747013105, 3.949659822581557e-3, x -> StrictMath.exp(-x), y -> -StrictMath.log(y));

    /** Layer k spans [0, widths[k]] by [heights[k], heights[k + 1]]. The excess width of layer 0 stands for the tail. */
    private final double[] widths = new double[LAYERS + 1];

    private final double[] heights = new double[LAYERS + 1];
    private final DoubleUnaryOperator density;

    private Ziggurat(double tailStart, double area, DoubleUnaryOperator density, DoubleUnaryOperator inverse) {
        this.density = density;
        widths[1] = tailStart;
        heights[1] = density.applyAsDouble(tailStart);
        widths[0] = area / heights[1];
        for (int k = 2; k < LAYERS; k++) {
            heights[k] = heights[k - 1] + area / widths[k - 1];
            widths[k] = inverse.applyAsDouble(heights[k]);
        }
        heights[LAYERS] = 1;
    }

    static double normal(Bits bits) {
        while (true) {
            long word = bits.nextLong();
            int layer = (int) word & (LAYERS - 1);
            double x = (word >> 11 | 1) * 0x1p-52 * NORMAL.widths[layer];
            if (Math.abs(x) < NORMAL.widths[layer + 1]) {
                return x;
            }
            if (layer == 0) {
                return Math.copySign(normalTail(bits), x);
            }
            if (NORMAL.isUnderCurve(layer, x, bits)) {
                return x;
            }
        }
    }

    private static double normalTail(Bits bits) {
        double start = NORMAL.widths[1];
        while (true) {
            double excess = exponential(bits) / start;
            if (2 * exponential(bits) > excess * excess) {
                return start + excess;
            }
        }
    }

    static double exponential(Bits bits) {
        double shift = 0;
        while (true) {
            long word = bits.nextLong();
            int layer = (int) word & (LAYERS - 1);
            double x = (word >>> 11 | 1) * 0x1p-53 * EXPONENTIAL.widths[layer];
            if (x < EXPONENTIAL.widths[layer + 1] || (layer > 0 && EXPONENTIAL.isUnderCurve(layer, x, bits))) {
                return shift + x;
            }
            if (layer == 0) {
                shift += EXPONENTIAL.widths[1]; // the tail is the same distribution, moved
            }
        }
    }

    private boolean isUnderCurve(int layer, double x, Bits bits) {
        return heights[layer] + bits.uniform() * (heights[layer + 1] - heights[layer]) < density.applyAsDouble(x);
    }
}
