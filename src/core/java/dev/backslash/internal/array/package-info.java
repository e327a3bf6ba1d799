/** Mutable typed views of native memory: what algorithms work on, whatever the element type. */
@NullMarked
package dev.backslash.internal.array;

import org.jspecify.annotations.NullMarked;
