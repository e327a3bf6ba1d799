/** The file formats, and the values that they carry to and from the command. */
@NullMarked
package dev.backslash.io.internal;

import org.jspecify.annotations.NullMarked;
