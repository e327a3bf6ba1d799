package dev.backslash.internal.memory;

import java.lang.foreign.MemorySegment;

/** A source of native memory that any thread may use. What it returns is not cleared. */
public interface Allocator {
    /** Memory that is freed once it is unreachable: the only kind that a matrix may keep. */
    Allocator MANAGED = ManagedMemory::allocate;

    MemorySegment allocate(long bytes);

    /** Room for {@code count} things of {@code size} bytes. */
    default MemorySegment allocate(long count, int size) {
        if (count > Long.MAX_VALUE / 4 / size) {
            throw NativeHeap.exhausted((double) count * size);
        }
        return allocate(count * size);
    }

    default MemorySegment ints(long count) {
        return allocate(count, Integer.BYTES);
    }

    default MemorySegment longs(long count) {
        return allocate(count, Long.BYTES);
    }

    default MemorySegment doubles(long count) {
        return allocate(count, Double.BYTES);
    }

    /** A cleared cell for a pointer or number that a native routine writes. */
    default MemorySegment cell() {
        return longs(1).fill((byte) 0);
    }
}
