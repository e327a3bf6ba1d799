/** The command's pictures: as text, SVG or PNG. */
@NullMarked
package dev.backslash.cli.plot;

import org.jspecify.annotations.NullMarked;
