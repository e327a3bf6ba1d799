package dev.backslash.matrix.internal;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import java.lang.foreign.MemorySegment;

/** Checks of the segments that callers pass to the methods that write in place. */
public final class Segments {
    private Segments() {}

    public static void requireColumns(
            String function, String name, MemorySegment segment, ElementType type, int rows, int columns) {
        long bytes = (long) rows * columns * type.byteSize();
        if (segment.byteSize() != bytes) {
            throw new InvalidArgumentException(
                    "Octave:nonconformant-args",
                    function + ": " + name + " must hold " + rows + "x" + columns + " elements of type " + type
                            + ", which is " + bytes + " bytes, but has " + segment.byteSize());
        }
    }

    public static void requireWritable(String function, String name, MemorySegment segment) {
        if (segment.isReadOnly()) {
            throw new InvalidArgumentException(function + ": " + name + " is read-only");
        }
    }
}
