package dev.backslash.cli.plot;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Draws as SVG. */
final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();

    SvgCanvas(int width, int height) {
        svg.append(String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\""
                        + " font-family=\"sans-serif\" font-size=\"13\">\n",
                width,
                height));
        fill(0, 0, width, height, 0xffffff);
    }

    @Override
    public void fill(double x, double y, double width, double height, int colour) {
        svg.append(String.format(
                Locale.ROOT,
                "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"#%06x\"/>\n",
                x,
                y,
                width,
                height,
                colour));
    }

    @Override
    public void polyline(double[] x, double[] y, double thickness, int colour) {
        svg.append(String.format(
                Locale.ROOT,
                "<polyline fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.1f\" points=\"",
                colour,
                thickness));
        for (int k = 0; k < x.length; k++) {
            svg.append(String.format(Locale.ROOT, "%.1f,%.1f ", x[k], y[k]));
        }
        svg.append("\"/>\n");
    }

    @Override
    public void text(double x, double baseline, Anchor anchor, String text, int colour) {
        svg.append(String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"#%06x\">%s</text>\n",
                x,
                baseline,
                anchor.name().toLowerCase(Locale.ROOT),
                colour,
                escaped(text)));
    }

    /** A file's name may hold markup, or characters that XML forbids. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{C}", "?");
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        stream.write((svg + "</svg>\n").getBytes(StandardCharsets.UTF_8));
    }
}
