package dev.backslash.internal.lapack;

import dev.backslash.ElementType;
import dev.backslash.TooLargeException;
import dev.backslash.internal.Numbers;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** What the wrappers share. */
final class Calls {
    /** Column-major, for LAPACKE and CBLAS. */
    static final int COLUMNS = 102;

    /** How many reflectors LAPACK applies at once, and the room that it keeps for their triangular factor. */
    static final int BLOCK = 32;

    private static final int BLOCK_FACTOR = 65 * 64;

    private Calls() {}

    /** A routine that takes a workspace, and reports the best size in it when the length is -1. */
    interface WithWorkspace {
        int call(MemorySegment work, int length);
    }

    static byte letter(char letter) {
        return (byte) letter;
    }

    static byte letter(Uplo uplo) {
        return letter(uplo == Uplo.UPPER ? 'U' : 'L');
    }

    static byte letter(Op op, ElementType type) {
        return letter(op == Op.PLAIN ? 'N' : type.isComplex() ? 'C' : 'T');
    }

    /** LAPACK cannot see the size or type of what it is given, so a mismatch must stop here. */
    static void require(boolean argumentsFit) {
        if (!argumentsFit) {
            throw new IllegalArgumentException("the arguments of a native routine do not fit together");
        }
    }

    /** Requires A to be square, and B to have its type and number of rows. */
    static void requireSystem(DenseArray a, DenseArray b) {
        require(a.rows() == a.columns() && b.rows() == a.rows() && b.type() == a.type());
    }

    static void requirePivots(MemorySegment pivots, int count) {
        require(pivots.byteSize() >= (long) Integer.BYTES * count);
    }

    /** A workspace length, worked out in floating point because LAPACK's own arithmetic overflows. */
    static int length(String routine, double elements) {
        if (elements > Integer.MAX_VALUE) {
            throw new TooLargeException(routine + " would need a workspace of " + Numbers.general(elements, 4)
                    + " elements, and LAPACK can index " + Integer.MAX_VALUE);
        }
        return (int) Math.max(elements, 1);
    }

    /** Asks the routine for its workspace size, then runs it on a native thread, and returns its {@code info}. */
    static int withWorkspace(String routine, ElementType type, double leastLength, WithWorkspace call) {
        int least = length(routine, leastLength);
        return NativeThreads.call(() -> {
            try (Scratch scratch = new Scratch()) {
                Elements answer = Elements.zeros(type, 1, scratch);
                int info = call.call(answer.segment(), -1);
                if (info != 0) {
                    return info;
                }
                // A single-precision answer may have been rounded down.
                int length = Math.max(least, length(routine, Math.ceil(answer.re(0) * (1 + 0x1p-22))));
                return call.call(scratch.allocate(length, type.byteSize()), length);
            }
        });
    }

    /**
     * Like {@link #withWorkspace}, for a routine that applies reflectors to some columns. Its query asks for a block's worth
     * per column even when there are too few reflectors to use it, and if that overflows it writes past the workspace.
     */
    static void withReflectorWorkspace(
            String routine, ElementType type, int reflectors, int columns, double extra, WithWorkspace call) {
        if (reflectors > BLOCK) {
            withWorkspace(routine, type, BLOCK * (columns + 1.0) + BLOCK_FACTOR + extra, call);
            return;
        }
        withFixedWorkspace(type, length(routine, columns + extra), call);
    }

    /** Like {@link #withWorkspace}, without the query. */
    static int withFixedWorkspace(ElementType type, int length, WithWorkspace call) {
        try (Scratch scratch = new Scratch()) {
            MemorySegment work = work(type, length, scratch);
            return NativeThreads.call(() -> call.call(work, length));
        }
    }

    /** Room for {@code count} elements. */
    static MemorySegment work(ElementType type, long count, Scratch scratch) {
        return scratch.allocate(Math.max(count, 1), type.byteSize());
    }
}
