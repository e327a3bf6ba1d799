/** Linear systems: {@link dev.backslash.solve.Solve} and the {@link dev.backslash.solve.Decomposition} behind it. */
@NullMarked
package dev.backslash.solve;

import org.jspecify.annotations.NullMarked;
