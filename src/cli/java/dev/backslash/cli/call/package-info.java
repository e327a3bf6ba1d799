/** {@code backslash call}: Octave's calling conventions, as one thin adapter per function over the typed API. */
@NullMarked
package dev.backslash.cli.call;

import org.jspecify.annotations.NullMarked;
