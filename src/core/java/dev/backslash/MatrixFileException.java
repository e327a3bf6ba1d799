package dev.backslash;

import org.jspecify.annotations.Nullable;

/** A file could not be read or written. The message names the file, the place in it and the cause. */
public final class MatrixFileException extends BackslashException {
    private static final long serialVersionUID = 1L;

    /** Makes one with the identifier {@code backslash:file}. */
    public MatrixFileException(String message) {
        this(message, null);
    }

    /** Makes one with the identifier {@code backslash:file} and a cause. */
    public MatrixFileException(String message, @Nullable Throwable cause) {
        super("backslash:file", message, cause);
    }
}
