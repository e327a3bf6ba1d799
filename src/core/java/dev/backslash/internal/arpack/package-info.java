/** ARPACK's implicitly restarted Lanczos and Arnoldi iterations. */
@NullMarked
package dev.backslash.internal.arpack;

import org.jspecify.annotations.NullMarked;
