package dev.backslash;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that Octave would warn of. See {@link Warnings} for where it goes.
 */
public final class Warning {
    /** The identifier of the warning that a matrix is exactly singular. */
    public static final String SINGULAR_MATRIX = "Octave:singular-matrix";
    /** The identifier of the warning that a matrix is singular to working precision. */
    public static final String NEARLY_SINGULAR_MATRIX = "Octave:nearly-singular-matrix";

    /**
     * The identifier of the warning that an iteration stopped short of its tolerance, and of the exception where that leaves no
     * answer. {@code eigs} and {@code svds} warn with Octave's own, {@code Octave:eigs:UnconvergedEigenvalues}.
     */
    public static final String NO_CONVERGENCE = "backslash:no-convergence";

    private final String identifier;
    private final String message;

    /** Makes a warning; {@link Warnings#warn} issues it. */
    public Warning(String identifier, String message) {
        this.identifier = Objects.requireNonNull(identifier, "identifier");
        this.message = Objects.requireNonNull(message, "message");
    }

    /** {@return an identifier of the form {@code component:name}: Octave's own where it has one} */
    public String identifier() {
        return identifier;
    }

    /** {@return the text} */
    public String message() {
        return message;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Warning that && identifier.equals(that.identifier) && message.equals(that.message);
    }

    @Override
    public int hashCode() {
        return Objects.hash(identifier, message);
    }

    @Override
    public String toString() {
        return identifier + ": " + message;
    }
}
