/** The factorisations behind both selection trees, each a {@link dev.backslash.solve.internal.Solver}, and what they share. */
@NullMarked
package dev.backslash.solve.internal;

import org.jspecify.annotations.NullMarked;
