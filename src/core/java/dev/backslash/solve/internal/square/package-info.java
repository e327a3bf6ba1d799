/**
 * Checks the factors of a square matrix against the matrix, and mends them. Start at {@link
 * dev.backslash.solve.internal.square.CheckedFactors}.
 */
@NullMarked
package dev.backslash.solve.internal.square;

import org.jspecify.annotations.NullMarked;
