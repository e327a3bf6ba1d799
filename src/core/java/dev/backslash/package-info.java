/**
 * What every other package uses: element types, complex numbers, exceptions and warnings.
 *
 * <p>Throughout the library, indices start at zero, and a null argument throws {@link java.lang.NullPointerException}. Options
 * and results are immutable, and any array that they return is a copy. The text of messages and of {@code toString} is for
 * people and may change; identifiers do not. Enums may gain constants, so give a {@code switch} over one a default.
 *
 * <p>{@code Complex}, {@code Warning}, {@code Bandwidth}, {@code Iterations}, {@code SparseParameters} and {@code Target}
 * are equal by value. For matrices, options and results, {@code equals} is identity.
 */
@NullMarked
package dev.backslash;

import org.jspecify.annotations.NullMarked;
