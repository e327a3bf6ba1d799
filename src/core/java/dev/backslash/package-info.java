/** What every other package uses: element types, complex numbers, exceptions and warnings. */
@NullMarked
package dev.backslash;

import org.jspecify.annotations.NullMarked;
