package dev.backslash.io.internal;

import dev.backslash.matrix.Matrix;
import java.util.List;
import java.util.SequencedMap;

/** An Octave value, as far as files and {@code backslash call} carry one. */
public sealed interface Value {
    /** A floating-point matrix of any kind; integers and ranges are read as double. */
    record Numeric(Matrix matrix) implements Value {}

    /** A logical matrix, dense or sparse, held as zeros and ones. */
    record Logical(Matrix matrix) implements Value {}

    /** A character matrix; a string has one row. */
    record Text(List<String> rows) implements Value {
        public static Text of(String string) {
            return new Text(List.of(string));
        }
    }

    /** A scalar struct. */
    record Struct(SequencedMap<String, Value> fields) implements Value {}

    /** Something that a file holds and Backslash skips, such as "a cell array". */
    record Unsupported(String description) implements Value {}
}
