package dev.backslash.iterative;

/**
 * Decides when a recurrence's residual has to be compared with b - A x, which costs a product. The two part by about eps
 * times the largest residual, and eps norm(A) times the largest x, that the recurrence has passed through.
 */
final class Drift {
    private static final int MOST_STEPS_UNCHECKED = 64;
    /** The rise in x or in the residual that puts the iterates before it at risk of being lost. */
    private static final double SURGE = 1000;

    private static final double AGREEMENT = 0.01;
    private static final double ROUNDINGS = 16;

    private final double eps;
    private final boolean squaresTheCondition;
    private double peak;
    private double firstSize;
    /** By how much x has outgrown the first step, which gauges the condition number. */
    private double condition;

    private int unchecked;
    private boolean parted;
    /** A bound on the factor by which x has grown since the last check. */
    private double growth;

    private boolean fresh;

    /** The error of a three-term recurrence for x, as in minres and pcr, grows with the square of the condition number. */
    Drift(double eps, boolean squaresTheCondition) {
        this.squaresTheCondition = squaresTheCondition;
        this.eps = eps;
    }

    /** A recurrence starts from a measured residual. */
    void reset(double residual) {
        peak = residual;
        condition = 1;
        fresh = true;
        checked(residual, residual);
    }

    /** Whether the recurrence has yet to take a step. */
    boolean isFresh() {
        return fresh;
    }

    /** Takes in norm(x): after the first step, and whenever it is known. */
    void sized(double size) {
        if (fresh || firstSize == 0) {
            firstSize = size;
        } else {
            condition = Math.max(condition, size / firstSize);
        }
    }

    /** Takes in a step, by its size relative to the x that it gave. */
    void moved(double relativeStep) {
        if (!fresh) {
            growth /= Math.max(0, 1 - relativeStep);
        }
        fresh = false;
        unchecked++;
    }

    boolean hasSurged() {
        return growth > SURGE;
    }

    /** Whether the two residuals have ever differed. From then on every step is measured. */
    boolean hasParted() {
        return parted;
    }

    /** Takes in the estimated residual of a step, and says whether to measure it. */
    boolean isDue(double estimate, double least) {
        boolean soared = estimate > peak && estimate > SURGE * least;
        peak = Math.max(peak, estimate);
        double floor = ROUNDINGS * eps * peak * (squaresTheCondition ? condition * condition : condition);
        return parted || soared || hasSurged() || unchecked >= MOST_STEPS_UNCHECKED || estimate < floor;
    }

    void checked(double estimate, double residual) {
        parted |= !(Math.abs(estimate - residual) <= AGREEMENT * residual);
        unchecked = 0;
        growth = 1;
    }
}
