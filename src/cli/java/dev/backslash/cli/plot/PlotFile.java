package dev.backslash.cli.plot;

import dev.backslash.InvalidArgumentException;
import dev.backslash.io.internal.Destination;
import java.nio.file.Path;
import java.util.Locale;

/** Where a picture goes. Making one checks the format and the place, so that a wrong name fails before long work. */
public final class PlotFile {
    private final Path path;

    public PlotFile(Path path) {
        this.path = path;
        blank(1, 1);
        Destination.check(path);
    }

    Canvas blank(int width, int height) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".svg")) {
            return new SvgCanvas(width, height);
        }
        if (!name.endsWith(".png")) {
            throw new InvalidArgumentException("--plot: " + path + " must end in .svg or .png");
        }
        try {
            return new PngCanvas(width, height);
        } catch (LinkageError | InternalError | RuntimeException e) {
            throw new InvalidArgumentException(
                    "--plot: this Java runtime has no fonts or graphics to draw a PNG with; use .svg");
        }
    }

    void save(Canvas canvas) {
        Destination.write(path, canvas::writeTo);
    }
}
