/**
 * The least-squares solution of least norm, for any shape and rank. Start at {@link
 * dev.backslash.solve.internal.minnorm.DenseLeastSquares} and {@link dev.backslash.solve.internal.minnorm.SparseLeastSquares}.
 */
@NullMarked
package dev.backslash.solve.internal.minnorm;

import org.jspecify.annotations.NullMarked;
