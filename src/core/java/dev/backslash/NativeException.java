package dev.backslash;

import org.jspecify.annotations.Nullable;

/** The native libraries could not be loaded, or one of them reported a fault. */
public final class NativeException extends BackslashException {
    private static final long serialVersionUID = 1L;

    /** Makes one with the identifier {@code backslash:native}. */
    public NativeException(String message) {
        this(message, null);
    }

    /** Makes one with the identifier {@code backslash:native} and a cause. */
    public NativeException(String message, @Nullable Throwable cause) {
        super("backslash:native", message, cause);
    }
}
