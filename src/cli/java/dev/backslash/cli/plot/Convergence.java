package dev.backslash.cli.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Relative residuals against iterations, on a logarithmic axis. */
public final class Convergence {
    private static final int LEFT = 70;
    private static final int RIGHT = 690;
    private static final int TOP = 60;
    private static final int BOTTOM = 400;

    private final double lastIteration;
    private final int lowestPower;
    private final int highestPower;

    private Convergence(double[] residuals, double lastIteration, double tolerance) {
        java.util.DoubleSummaryStatistics powers = DoubleStream.concat(
                        Arrays.stream(residuals), DoubleStream.of(1, tolerance))
                .map(Math::log10)
                .filter(Double::isFinite)
                .summaryStatistics();
        this.lastIteration = Math.max(lastIteration, 1);
        lowestPower = (int) Math.ceil(powers.getMin()) - 1;
        highestPower = (int) Math.ceil(powers.getMax());
    }

    /** Residual k belongs to iteration k * stride. */
    public static void plot(double[] residuals, double stride, double tolerance, String title, PlotFile file) {
        Convergence axes = new Convergence(residuals, (residuals.length - 1) * stride, tolerance);
        Canvas canvas = file.blank(RIGHT + 30, BOTTOM + 55);
        axes.drawGrid(canvas);
        if (tolerance > 0) {
            canvas.line(LEFT, axes.y(tolerance), RIGHT, axes.y(tolerance), Canvas.RED);
            canvas.text(LEFT + 6, axes.y(tolerance) - 5, Canvas.Anchor.START, "tolerance", Canvas.RED);
        }
        int[] shown = IntStream.range(0, residuals.length)
                .filter(k -> !Double.isNaN(residuals[k]))
                .toArray();
        if (shown.length > 0) {
            canvas.polyline(
                    Arrays.stream(shown).mapToDouble(k -> axes.x(k * stride)).toArray(),
                    Arrays.stream(shown).mapToDouble(k -> axes.y(residuals[k])).toArray(),
                    1.8,
                    Canvas.BLUE);
        }
        canvas.text((LEFT + RIGHT) / 2.0, 24, Canvas.Anchor.MIDDLE, title, Canvas.INK);
        file.save(canvas);
    }

    private void drawGrid(Canvas canvas) {
        int powerStep = (int) roundStep((highestPower - lowestPower) / 10.0);
        for (int power = Math.ceilDiv(lowestPower, powerStep) * powerStep; power <= highestPower; power += powerStep) {
            double y = y(Math.pow(10, power));
            canvas.line(LEFT, y, RIGHT, y, Canvas.GRID);
            canvas.text(LEFT - 6, y + 4, Canvas.Anchor.END, power == 0 ? "1" : "1e" + power, Canvas.INK);
        }
        long step = roundStep(lastIteration / 8);
        for (long iteration = 0; (double) iteration <= lastIteration; iteration += step) {
            double x = x((double) iteration);
            canvas.line(x, TOP, x, BOTTOM, Canvas.GRID);
            canvas.text(x, BOTTOM + 18, Canvas.Anchor.MIDDLE, Long.toString(iteration), Canvas.INK);
        }
        canvas.frame(LEFT, TOP, RIGHT, BOTTOM);
        canvas.text((LEFT + RIGHT) / 2.0, BOTTOM + 42, Canvas.Anchor.MIDDLE, "iteration", Canvas.INK);
        canvas.text(LEFT, TOP - 8, Canvas.Anchor.START, "relative residual", Canvas.INK);
    }

    /** The least of 1, 2, 5, 10, 20, ... that reaches the value. */
    private static long roundStep(double least) {
        long decade = 1;
        while (5.0 * (double) decade < least) {
            decade *= 10;
        }
        double ratio = least / (double) decade;
        return decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : 5);
    }

    private double x(double iteration) {
        return LEFT + (RIGHT - LEFT) * iteration / lastIteration;
    }

    private double y(double residual) {
        double power = Math.clamp(Math.log10(residual), lowestPower, highestPower);
        return TOP + (BOTTOM - TOP) * (highestPower - power) / (highestPower - lowestPower);
    }
}
