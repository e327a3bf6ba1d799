/** Small things that every layer shares. Nothing under this package is exported. */
@NullMarked
package dev.backslash.internal;

import org.jspecify.annotations.NullMarked;
