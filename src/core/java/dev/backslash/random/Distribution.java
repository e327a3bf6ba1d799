package dev.backslash.random;

/** The streams of an {@link Rng}. Drawing from one leaves the others as they are. */
public enum Distribution {
    /** The stream of {@code rand}, which also serves {@code randi}, {@code randperm} and {@code sprand}. */
    UNIFORM,
    /** The stream of {@code randn}. */
    NORMAL,
    /** The stream of {@code rande}. */
    EXPONENTIAL,
    /** The stream of {@code randg}. */
    GAMMA,
    /** The stream of {@code randp}. */
    POISSON
}
