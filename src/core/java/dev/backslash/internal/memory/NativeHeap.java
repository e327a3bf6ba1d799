package dev.backslash.internal.memory;

import static dev.backslash.bindings.Guards.backslash_fail_allocations_after;
import static dev.backslash.bindings.Guards.backslash_free;
import static dev.backslash.bindings.Guards.backslash_live_bytes;
import static dev.backslash.bindings.Guards.backslash_malloc;
import static dev.backslash.bindings.Guards.backslash_trim;

import dev.backslash.TooLargeException;
import dev.backslash.internal.Numbers;
import dev.backslash.internal.load.MachineMemory;
import dev.backslash.internal.load.NativeLibraries;
import java.lang.foreign.MemorySegment;

/** The C allocator that SuiteSparse shares, with a collection before it grows far or gives up. */
public final class NativeHeap {
    /** While a test makes allocations fail, no collection can help. */
    private static volatile boolean failing;

    private NativeHeap() {}

    static MemorySegment allocate(long bytes) {
        NativeLibraries.require();
        if (bytes > MachineMemory.limit()) {
            throw exhausted((double) bytes);
        }
        Reclaimer.beforeAllocating(bytes);
        MemorySegment block = backslash_malloc(bytes);
        if (block.address() == 0 && !failing) {
            Reclaimer.collect();
            backslash_trim();
            block = backslash_malloc(bytes);
        }
        if (block.address() == 0) {
            throw exhausted((double) bytes);
        }
        return block.asSlice(0, bytes);
    }

    /** Refuses, before any work is done, a computation that needs more than is left. {@code bytes} is a lower bound. */
    public static void requireRoom(String function, double bytes) {
        if (bytes > MachineMemory.limit() - liveBytes()) {
            if (bytes <= MachineMemory.limit()) {
                Reclaimer.collect();
            }
            if (bytes > MachineMemory.limit() - liveBytes()) {
                throw new TooLargeException(function + ": " + shortage(bytes));
            }
        }
    }

    static void free(long address) {
        backslash_free(MemorySegment.ofAddress(address));
    }

    /** The bytes that matrices, scratch and SuiteSparse hold now. */
    public static long liveBytes() {
        NativeLibraries.require();
        return backslash_live_bytes();
    }

    /** For tests: lets {@code count} allocations pass and fails all later ones, until it is given -1. */
    public static void failAllocationsAfter(long count) {
        NativeLibraries.require();
        failing = count >= 0;
        backslash_fail_allocations_after(count);
    }

    static TooLargeException exhausted(double bytes) {
        return new TooLargeException(shortage(bytes));
    }

    private static String shortage(double bytes) {
        return "out of memory: " + Numbers.bytes(bytes) + " is needed, and "
                + Numbers.bytes((double) liveBytes()) + " of this machine's "
                + Numbers.bytes((double) MachineMemory.limit()) + " is in use for matrices";
    }
}
