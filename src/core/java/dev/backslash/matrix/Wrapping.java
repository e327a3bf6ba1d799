package dev.backslash.matrix;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.load.NativeLibraries;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Checks;
import java.lang.foreign.MemorySegment;

/** Checks what a caller hands to {@code wrap}. */
final class Wrapping {
    /** Never started: a segment that it may access is not confined. */
    private static final Thread STRANGER =
            Thread.ofPlatform().inheritInheritableThreadLocals(false).unstarted(() -> {});

    private Wrapping() {}

    static Elements values(ElementType type, long count, MemorySegment values) {
        NativeLibraries.require();
        if (!values.isNative()) {
            throw refusal(
                    "the values are on the Java heap; allocate them from an arena, or copy them with Matrices.of");
        }
        if (!values.isAccessibleBy(STRANGER)) {
            throw refusal("the values are confined to one thread; use a shared, automatic or global arena");
        }
        if (!values.scope().isAlive()) {
            throw refusal("the values' arena is closed");
        }
        requireSize("values", values, count, type.byteSize());
        if (values.address() % type.real().byteSize() != 0) {
            throw refusal("the values are not aligned to " + type.real().byteSize() + " bytes");
        }
        return new Elements(type, values);
    }

    static SparseArray sparse(
            int rows,
            int columns,
            MemorySegment starts,
            MemorySegment indices,
            ElementType type,
            MemorySegment values) {
        if (type.isSingle()) {
            throw refusal("a sparse matrix is double or complex double, not " + type);
        }
        requireSize("columnStarts", starts, columns + 1L, Long.BYTES);
        // The copies are what is checked, so a caller who changes the originals meanwhile does no harm.
        MemorySegment ownStarts = Allocator.MANAGED.longs(columns + 1L).copyFrom(starts);
        long count = 0;
        for (long j = 0; j <= columns; j++) {
            long start = ownStarts.getAtIndex(JAVA_LONG, j);
            if (j == 0 ? start != 0 : start < count) {
                throw refusal("columnStarts must begin with 0 and never fall, but entry " + j + " is " + start);
            }
            count = start;
        }
        requireSize("rowIndices", indices, count, Integer.BYTES);
        SparseArray array = new SparseArray(
                rows, columns, ownStarts, Allocator.MANAGED.ints(count).copyFrom(indices), values(type, count, values));
        for (int j = 0; j < columns; j++) {
            for (long p = array.start(j), previous = -1; p < array.end(j); previous = array.row(p++)) {
                Checks.index("wrap", "row", array.row(p), rows);
                if (array.row(p) <= previous) {
                    throw refusal("rows must ascend within a column, but in column " + j + " row " + array.row(p)
                            + " follows row " + previous);
                }
            }
        }
        return array;
    }

    private static void requireSize(String name, MemorySegment segment, long count, int size) {
        if (segment.byteSize() % size != 0 || segment.byteSize() / size != count) {
            throw refusal(name + " must hold " + count + " elements of " + size + " bytes, but has "
                    + segment.byteSize() + " bytes");
        }
    }

    private static InvalidArgumentException refusal(String cause) {
        return new InvalidArgumentException("wrap: " + cause);
    }
}
