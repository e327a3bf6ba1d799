/** Matrices, their constructors and their algebra. */
@NullMarked
package dev.backslash.matrix;

import org.jspecify.annotations.NullMarked;
