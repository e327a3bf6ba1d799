package dev.backslash.spectral;

import dev.backslash.internal.lapack.LapackBalance;

/** What may be done to a matrix to make its eigenvalues easier to compute. */
public enum Balancing {
    /** Permute to isolate eigenvalues, then scale the rest: {@code "balance"}, the default. */
    PERMUTE_AND_SCALE(LapackBalance.Job.BOTH),
    /** Permute only: {@code "noscal"}. */
    PERMUTE(LapackBalance.Job.PERMUTE),
    /** Scale only: {@code "noperm"}. */
    SCALE(LapackBalance.Job.SCALE),
    /** Neither: {@code "nobalance"}. */
    NONE(LapackBalance.Job.NOTHING);

    final LapackBalance.Job job;

    Balancing(LapackBalance.Job job) {
        this.job = job;
    }
}
