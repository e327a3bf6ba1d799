/** Norms, condition numbers, and estimates of both. */
@NullMarked
package dev.backslash.norm;

import org.jspecify.annotations.NullMarked;
