/** Finds, unpacks and loads the bundle of native libraries. */
@NullMarked
package dev.backslash.internal.load;

import org.jspecify.annotations.NullMarked;
