package dev.backslash.random;

/** A source of random bits, and the uniform numbers that they make. */
interface Bits {
    int nextInt();

    default long nextLong() {
        return (long) nextInt() << 32 | Integer.toUnsignedLong(nextInt());
    }

    /** A multiple of 2^-53 in (0, 1), from the top 27 and 26 bits of two words, as MT19937's authors make it. */
    default double uniform() {
        long fraction;
        do {
            long words = nextLong();
            fraction = (words >>> 37) << 26 | (words & 0xffffffffL) >>> 6;
        } while (fraction == 0);
        return fraction * 0x1p-53;
    }

    /** A multiple of 2^-24 in (0, 1), from the low bits of one word. */
    default double uniformSingle() {
        int fraction;
        do {
            fraction = nextInt() & 0xffffff;
        } while (fraction == 0);
        return fraction * 0x1p-24;
    }

    /** Each of 0 to bound - 1 equally often: the range is cut into equal buckets, and the remainder is drawn again. */
    default long below(long bound) {
        boolean wide = bound > 1L << 53;
        long bucket = (wide ? Long.MAX_VALUE : 1L << 53) / bound;
        long value;
        do {
            value = (wide ? nextLong() >>> 1 : (long) (uniform() * 0x1p53)) / bucket;
        } while (value >= bound);
        return value;
    }
}
