package dev.backslash;

/** The problem needs more memory than there is, or more than a native routine can index. The JVM is unharmed. */
public final class TooLargeException extends BackslashException {
    private static final long serialVersionUID = 1L;

    /** Makes one with the identifier {@code Octave:out-of-memory}. */
    public TooLargeException(String message) {
        super("Octave:out-of-memory", message, null);
    }
}
