/** Random numbers and random matrices, from a generator that the caller owns. */
@NullMarked
package dev.backslash.random;

import org.jspecify.annotations.NullMarked;
