package dev.backslash;

/** An argument has the wrong shape, type or value, or an option does not apply. */
public final class InvalidArgumentException extends BackslashException {
    private static final long serialVersionUID = 1L;

    /** Makes one with the identifier {@code backslash:invalid-argument}. */
    public InvalidArgumentException(String message) {
        this("backslash:invalid-argument", message);
    }

    /** Makes one with the given identifier. */
    public InvalidArgumentException(String identifier, String message) {
        super(identifier, message, null);
    }
}
