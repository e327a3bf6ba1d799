package dev.backslash.cli;

import dev.backslash.internal.Numbers;
import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** One line on standard error that is rewritten as a solve goes on. It shows only on a terminal. */
final class Progress implements AutoCloseable {
    private static final long INTERVAL_NANOSECONDS = 100_000_000;
    private static final String CLEAR_LINE = "\r\033[K";

    private final String label;
    private final PrintWriter err;
    private final boolean visible = isTerminal();
    private long due = System.nanoTime();
    private boolean shown;

    Progress(String label, PrintWriter err) {
        this.label = label;
        this.err = err;
    }

    /** {@code System.console()} looks at standard input and output, which may well be redirected. */
    private static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty|console).*");
        } catch (IOException notLinux) {
            return Optional.ofNullable(System.console())
                    .filter(Console::isTerminal)
                    .isPresent();
        }
    }

    void show(int step, double relres) {
        if (visible && System.nanoTime() - due >= 0) {
            due = System.nanoTime() + INTERVAL_NANOSECONDS;
            shown = true;
            err.print(CLEAR_LINE + label + ": step " + step + ", residual " + Numbers.general(relres, 3));
            err.flush();
        }
    }

    void clear() {
        if (shown) {
            shown = false;
            err.print(CLEAR_LINE);
            err.flush();
        }
    }

    @Override
    public void close() {
        clear();
    }
}
