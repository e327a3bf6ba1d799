package dev.backslash.cli.plot;

import java.io.IOException;
import java.io.OutputStream;

/** A white page, with the origin at the top left. Colours are 0xRRGGBB. */
interface Canvas {
    int INK = 0x222222;
    int GRID = 0xdddddd;
    int BLUE = 0x1f5fa8;
    int RED = 0xc0392b;

    /** Which part of a text lies at its position. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    void fill(double x, double y, double width, double height, int colour);

    void polyline(double[] x, double[] y, double thickness, int colour);

    void text(double x, double baseline, Anchor anchor, String text, int colour);

    void writeTo(OutputStream stream) throws IOException;

    default void line(double x1, double y1, double x2, double y2, int colour) {
        polyline(new double[] {x1, x2}, new double[] {y1, y2}, 1, colour);
    }

    default void frame(double left, double top, double right, double bottom) {
        polyline(new double[] {left, right, right, left, left}, new double[] {top, top, bottom, bottom, top}, 1, INK);
    }
}
