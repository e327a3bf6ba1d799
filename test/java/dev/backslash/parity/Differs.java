package dev.backslash.parity;

import java.lang.annotation.Repeatable;

/** Marks a test of the typed API as the one that shows an entry of docs/differences.md. */
@Repeatable(Differs.Several.class)
public @interface Differs {
    /** The entry's key. */
    String value();

    /** Holds repeated marks. */
    @interface Several {
        Differs[] value();
    }
}
