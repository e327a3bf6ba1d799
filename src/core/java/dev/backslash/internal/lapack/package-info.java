/**
 * One wrapper per BLAS or LAPACK routine. Each picks s, d, c or z, checks that its arguments fit together, finds its own
 * workspace and runs on {@link dev.backslash.internal.threads.NativeThreads}. Callers screen out NaN and Inf where the
 * wrapper says so.
 */
@NullMarked
package dev.backslash.internal.lapack;

import org.jspecify.annotations.NullMarked;
