/** The native libraries in use. */
@NullMarked
package dev.backslash.runtime;

import org.jspecify.annotations.NullMarked;
