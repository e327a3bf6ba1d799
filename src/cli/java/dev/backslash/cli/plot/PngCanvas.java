package dev.backslash.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws as PNG, with two pixels to the unit. */
final class PngCanvas implements Canvas {
    private static final int SCALE = 2;

    private final BufferedImage image;
    private final Graphics2D pen;

    /** Fails with a linkage or internal error on a runtime that has no fonts or no graphics. */
    PngCanvas(int width, int height) {
        System.setProperty("java.awt.headless", "true");
        image = new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
        pen = image.createGraphics();
        pen.scale(SCALE, SCALE);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.drawString("fonts load here", 0, 0);
        fill(0, 0, width, height, 0xffffff);
    }

    @Override
    public void fill(double x, double y, double width, double height, int colour) {
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        pen.setColor(new Color(colour));
        pen.fill(new Rectangle2D.Double(x, y, width, height));
    }

    @Override
    public void polyline(double[] x, double[] y, double thickness, int colour) {
        Path2D path = new Path2D.Double();
        path.moveTo(x[0], y[0]);
        for (int k = 0; k < x.length; k++) {
            path.lineTo(x[k], y[k]);
        }
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(new Color(colour));
        pen.setStroke(new BasicStroke((float) thickness, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        pen.draw(path);
    }

    @Override
    public void text(double x, double baseline, Anchor anchor, String text, int colour) {
        double width = pen.getFontMetrics().stringWidth(text);
        pen.setColor(new Color(colour));
        pen.drawString(
                text, (float) (x - (anchor == Anchor.START ? 0 : anchor == Anchor.END ? width : width / 2)), (float)
                        baseline);
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        try (MemoryCacheImageOutputStream cached = new MemoryCacheImageOutputStream(stream)) {
            ImageIO.write(image, "png", cached);
        }
    }
}
