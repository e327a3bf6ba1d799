package dev.backslash;

import org.jspecify.annotations.Nullable;

/** What every failure that Backslash reports has in common: a message that names the cause, and an identifier. */
public abstract class BackslashException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Of the form {@code component:name}. */
    private final String identifier;

    BackslashException(String identifier, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.identifier = identifier;
    }

    /** {@return an identifier of the form {@code component:name}: Octave's own where it has one} */
    public final String identifier() {
        return identifier;
    }
}
