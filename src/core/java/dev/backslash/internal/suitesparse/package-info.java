/** One small wrapper for each SuiteSparse routine. Only the 64-bit routines are bound. */
@NullMarked
package dev.backslash.internal.suitesparse;

import org.jspecify.annotations.NullMarked;
