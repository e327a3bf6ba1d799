package dev.backslash.random;

/** Another source's bits under a bijection, so that two distributions are unrelated even when their states are equal. */
record Scrambled(Bits source, long salt) implements Bits {
    @Override
    public long nextLong() {
        return SplitMix.mix(source.nextLong() + salt);
    }

    @Override
    public int nextInt() {
        return (int) (nextLong() >>> 32);
    }
}
