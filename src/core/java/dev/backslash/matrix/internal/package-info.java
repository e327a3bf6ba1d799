/** What later packages need of matrices and users should not see: storage, classification and argument checks. */
@NullMarked
package dev.backslash.matrix.internal;

import org.jspecify.annotations.NullMarked;
