/** The {@code backslash} command. */
@NullMarked
package dev.backslash.cli;

import org.jspecify.annotations.NullMarked;
