/** Matrices in files: Matrix Market, MAT-files, Octave's text format and plain tables. */
@NullMarked
package dev.backslash.io;

import org.jspecify.annotations.NullMarked;
