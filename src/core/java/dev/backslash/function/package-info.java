/** Functions of a square matrix: the exponential, the logarithm, the square root and powers. */
@NullMarked
package dev.backslash.function;

import org.jspecify.annotations.NullMarked;
