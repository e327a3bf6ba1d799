package dev.backslash.random;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/** The first steps of a Fisher-Yates shuffle of 0 to n - 1, in time and memory in proportion to the steps. */
final class Shuffle {
    /** Up to here, scaling one uniform number is Octave's stream, and its bias is at most 2^-13. */
    private static final long LARGEST_SCALED = 1L << 40;

    private final Bits bits;
    private final long n;
    /** Whether the table has a slot for each place, not a hashed pair of place and value for each one disturbed. */
    private final boolean direct;
    /** Holds numbers plus one, so that zero is an empty slot. */
    private final MemorySegment table;

    private final long slots;
    private long step;

    Shuffle(Bits bits, long n, long steps, Scratch scratch) {
        this.bits = bits;
        this.n = n;
        direct = n / 4 <= steps;
        slots = direct ? n : steps + steps / 2 + 1;
        table = scratch.allocate(slots, direct ? Long.BYTES : 2 * Long.BYTES).fill((byte) 0);
    }

    long next() {
        long left = n - step;
        long other = step + (left <= LARGEST_SCALED ? (long) (bits.uniform() * (double) left) : bits.below(left));
        long chosen = get(other);
        set(other, get(step++));
        return chosen;
    }

    private long get(long place) {
        long stored = table.getAtIndex(JAVA_LONG, valueIndex(place));
        return stored == 0 ? place : stored - 1;
    }

    private void set(long place, long value) {
        long index = valueIndex(place);
        table.setAtIndex(JAVA_LONG, index, value + 1);
        if (!direct) {
            table.setAtIndex(JAVA_LONG, index - 1, place + 1);
        }
    }

    private long valueIndex(long place) {
        if (direct) {
            return place;
        }
        for (long slot = Math.unsignedMultiplyHigh(SplitMix.mix(place), slots);
                ;
                slot = slot + 1 < slots ? slot + 1 : 0) {
            long key = table.getAtIndex(JAVA_LONG, 2 * slot);
            if (key == 0 || key == place + 1) {
                return 2 * slot + 1;
            }
        }
    }
}
