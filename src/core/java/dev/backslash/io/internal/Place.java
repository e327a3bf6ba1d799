package dev.backslash.io.internal;

import dev.backslash.MatrixFileException;

/** Where a reader is in a file. */
interface Place {
    /** An exception that names the file, this place and the cause. */
    MatrixFileException refuse(String cause);
}
