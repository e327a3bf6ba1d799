package dev.backslash.internal;

import dev.backslash.ElementType;
import dev.backslash.Warning;

/** Octave's test and warning for a matrix that is singular to working precision. */
public final class Singularity {
    private Singularity() {}

    /** Whether rcond is NaN or 1 + rcond == 1 in the given precision. */
    public static boolean isTiny(double rcond, ElementType type) {
        return !(rcond > type.eps() / 2);
    }

    public static Warning warning(double rcond) {
        String text = "matrix singular to machine precision";
        return rcond == 0
                ? new Warning(Warning.SINGULAR_MATRIX, text)
                : new Warning(Warning.NEARLY_SINGULAR_MATRIX, text + ", rcond = " + Numbers.general(rcond, 6));
    }
}
