package dev.backslash.random;

import java.util.Arrays;
import java.util.stream.IntStream;

/** MT19937 of Matsumoto and Nishimura, with their array seeding of 2002 and Octave's layout of the state. */
final class MersenneTwister implements Bits {
    private static final int WORDS = 624;
    private static final int SHIFT = 397;
    private static final int STATE_LENGTH = WORDS + 1;

    private final int[] words = new int[WORDS];
    private int next = WORDS;

    /** Restores a saved state, and takes any other vector as a key to hash. */
    MersenneTwister(double[] vector) {
        int[] key = new int[vector.length];
        Arrays.setAll(key, k -> word(vector[k]));
        if (vector.length == STATE_LENGTH && isState(key)) {
            System.arraycopy(key, 0, words, 0, WORDS);
            next = STATE_LENGTH - key[WORDS];
        } else {
            hash(key);
        }
    }

    private static int word(double value) {
        return Double.isFinite(value) ? (int) Math.clamp(Math.round(value), 0L, 0xffffffffL) : 0;
    }

    /** The recurrence reads only the top bit of word 0, and from all zeros it would give zeros for ever. */
    private static boolean isState(int[] key) {
        return key[WORDS] >= 1
                && key[WORDS] <= WORDS
                && (key[0] < 0 || IntStream.range(1, WORDS).anyMatch(k -> key[k] != 0));
    }

    private void hash(int[] key) {
        words[0] = 19650218;
        for (int i = 1; i < WORDS; i++) {
            words[i] = 1812433253 * folded(i - 1) + i;
        }
        int i = 1;
        for (int step = 0; step < Math.max(WORDS, key.length); step++, i = following(i)) {
            words[i] = (words[i] ^ (folded(i - 1) * 1664525)) + key[step % key.length] + step % key.length;
        }
        for (int step = 1; step < WORDS; step++, i = following(i)) {
            words[i] = (words[i] ^ (folded(i - 1) * 1566083941)) - i;
        }
        words[0] = Integer.MIN_VALUE;
    }

    private int folded(int i) {
        return words[i] ^ (words[i] >>> 30);
    }

    private int following(int i) {
        if (i + 1 < WORDS) {
            return i + 1;
        }
        words[0] = words[i];
        return 1;
    }

    /** The words, then one more than the number of them that are still unused. */
    double[] state() {
        double[] state = new double[STATE_LENGTH];
        Arrays.setAll(state, k -> k < WORDS ? (double) Integer.toUnsignedLong(words[k]) : STATE_LENGTH - next);
        return state;
    }

    @Override
    public int nextInt() {
        if (next == WORDS) {
            twist();
        }
        int y = words[next++];
        y ^= y >>> 11;
        y ^= (y << 7) & 0x9d2c5680;
        y ^= (y << 15) & 0xefc60000;
        return y ^ (y >>> 18);
    }

    private void twist() {
        for (int k = 0; k < WORDS; k++) {
            int joined = (words[k] & Integer.MIN_VALUE) | (words[k + 1 < WORDS ? k + 1 : 0] & Integer.MAX_VALUE);
            int far = words[k + SHIFT < WORDS ? k + SHIFT : k + SHIFT - WORDS];
            words[k] = far ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
        }
        next = 0;
    }
}
