/** Complete and incomplete factorisations, and the orderings that keep sparse ones sparse. */
@NullMarked
package dev.backslash.factor;

import org.jspecify.annotations.NullMarked;
