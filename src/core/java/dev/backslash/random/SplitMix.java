package dev.backslash.random;

/** The old-style generator: SplitMix of Steele, Lea and Flood, on a 53-bit counter so that one double holds its state. */
final class SplitMix implements Bits {
    static final long GOLDEN = 0x9e3779b97f4a7c15L;
    private static final long MASK = (1L << 53) - 1;
    private static final long STEP = GOLDEN >>> 11 | 1;

    private long counter;

    /** A whole number below 2^53 is the state itself; any other is hashed. */
    SplitMix(double seed) {
        boolean whole = seed >= 0 && seed < 0x1p53 && seed == Math.rint(seed);
        counter = whole ? (long) seed : mix(Double.doubleToLongBits(seed)) & MASK;
    }

    /** A bijection in which each bit of the result depends on every bit of the argument. */
    static long mix(long word) {
        long z = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    double seed() {
        return (double) counter;
    }

    @Override
    public long nextLong() {
        counter = (counter + STEP) & MASK;
        return mix(counter);
    }

    @Override
    public int nextInt() {
        return (int) (nextLong() >>> 32);
    }
}
