/**
 * What every other package uses: element types, complex numbers, exceptions and warnings.
 *
 * <p>Throughout the library, indices start at zero, and a null argument throws {@link java.lang.NullPointerException}. Options
 * and results are immutable, and any array that they return is a copy. The text of messages and of {@code toString} is for
 * people and may change; identifiers do not.
 */
@NullMarked
package dev.backslash;

import org.jspecify.annotations.NullMarked;
