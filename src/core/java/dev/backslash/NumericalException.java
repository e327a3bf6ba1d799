package dev.backslash;

/** The arguments were well formed but the numerics failed: a pivot was zero or negative, or an iteration broke down. */
public final class NumericalException extends BackslashException {
    private static final long serialVersionUID = 1L;

    /** Makes one with the given identifier. */
    public NumericalException(String identifier, String message) {
        super(identifier, message, null);
    }
}
