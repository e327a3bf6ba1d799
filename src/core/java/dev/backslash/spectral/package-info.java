/** Eigenvalues and singular values, and what is computed from them. */
@NullMarked
package dev.backslash.spectral;

import org.jspecify.annotations.NullMarked;
