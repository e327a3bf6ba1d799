/** The threads on which native routines run. */
@NullMarked
package dev.backslash.internal.threads;

import org.jspecify.annotations.NullMarked;
