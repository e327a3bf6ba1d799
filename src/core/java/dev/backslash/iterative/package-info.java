/** Krylov methods, which solve a system through products with its matrix. */
@NullMarked
package dev.backslash.iterative;

import org.jspecify.annotations.NullMarked;
