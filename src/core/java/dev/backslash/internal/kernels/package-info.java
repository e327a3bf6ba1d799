/** Wrappers for the project's own native kernels. They use little stack, so they run on the calling thread. */
@NullMarked
package dev.backslash.internal.kernels;

import org.jspecify.annotations.NullMarked;
