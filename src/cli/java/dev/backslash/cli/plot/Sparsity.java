package dev.backslash.cli.plot;

import dev.backslash.internal.array.SparseArray;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Where a matrix has entries, on a grid of cells that each stand for a block. */
public final class Sparsity {
    private static final int LONGER_SIDE = 560;
    private static final int MARGIN = 60;

    private final int height;
    private final int width;
    private final BitSet filled = new BitSet();

    /** Keeps the proportions, with at most {@code cells} along the longer side. */
    private Sparsity(Matrix a, int cells) {
        double shrink = Math.min(1, (double) cells / Math.max(a.rows(), a.columns()));
        height = (int) Math.max(1, Math.round(a.rows() * shrink));
        width = (int) Math.max(1, Math.round(a.columns() * shrink));
        SparseArray entries = Storage.sparse(a);
        for (int j = 0; j < a.columns(); j++) {
            int x = (int) ((long) j * width / a.columns());
            for (long p = entries.start(j), end = entries.end(j); p < end; p++) {
                filled.set((int) ((long) entries.row(p) * height / a.rows()) * width + x);
            }
        }
    }

    private boolean isFilled(int y, int x) {
        return y < height && x < width && filled.get(y * width + x);
    }

    /** Two rows of cells to a line: in half blocks if the terminal has them, and in ASCII otherwise. */
    public static List<String> text(Matrix a, Charset charset) {
        String marks = charset.newEncoder().canEncode("▀▄█") ? " ▀▄█" : " '.:";
        Sparsity grid = new Sparsity(a, 64);
        List<String> lines = new ArrayList<>(List.of("+" + "-".repeat(grid.width) + "+"));
        for (int y = 0; y < grid.height; y += 2) {
            StringBuilder line = new StringBuilder("|");
            for (int x = 0; x < grid.width; x++) {
                line.append(marks.charAt((grid.isFilled(y, x) ? 1 : 0) + (grid.isFilled(y + 1, x) ? 2 : 0)));
            }
            lines.add(line + "|");
        }
        lines.add(lines.getFirst());
        return lines;
    }

    public static void plot(Matrix a, String title, PlotFile file) {
        Sparsity grid = new Sparsity(a, LONGER_SIDE / 2);
        double cell = (double) LONGER_SIDE / Math.max(grid.height, grid.width);
        double gap = cell > 6 ? cell / 10 : 0;
        double left = MARGIN + (LONGER_SIDE - grid.width * cell) / 2;
        double right = left + grid.width * cell;
        double bottom = MARGIN + grid.height * cell;
        Canvas canvas = file.blank(LONGER_SIDE + 2 * MARGIN, (int) bottom + MARGIN);
        for (int y = 0; y < grid.height; y++) {
            for (int x = 0; x < grid.width; ) {
                int run = 1;
                if (grid.isFilled(y, x)) {
                    while (gap == 0 && grid.isFilled(y, x + run)) {
                        run++;
                    }
                    canvas.fill(
                            left + x * cell + gap,
                            MARGIN + y * cell + gap,
                            run * cell - 2 * gap,
                            cell - 2 * gap,
                            Canvas.BLUE);
                }
                x += run;
            }
        }
        canvas.frame(left, MARGIN, right, bottom);
        double middle = MARGIN + LONGER_SIDE / 2.0;
        canvas.text(middle, 28, Canvas.Anchor.MIDDLE, title, Canvas.INK);
        canvas.text(right, MARGIN - 6, Canvas.Anchor.END, Integer.toString(a.columns()), Canvas.INK);
        canvas.text(left - 6, bottom, Canvas.Anchor.END, Integer.toString(a.rows()), Canvas.INK);
        canvas.text(middle, bottom + 28, Canvas.Anchor.MIDDLE, "nnz = " + a.nnz(), Canvas.INK);
        file.save(canvas);
    }
}
