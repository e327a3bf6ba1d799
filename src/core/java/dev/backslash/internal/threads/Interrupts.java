package dev.backslash.internal.threads;

import java.util.concurrent.CancellationException;

/** How a long computation lets itself be stopped. */
public final class Interrupts {
    private Interrupts() {}

    /** Throws if this thread has been interrupted, and leaves its status set. */
    public static void check(String function) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException(function + ": interrupted");
        }
    }
}
