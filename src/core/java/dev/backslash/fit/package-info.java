/** Least squares with weights, a covariance or sign constraints. */
@NullMarked
package dev.backslash.fit;

import org.jspecify.annotations.NullMarked;
