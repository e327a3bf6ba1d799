package dev.backslash.iterative;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.threads.Interrupts;
import dev.backslash.matrix.internal.Storage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The iterate, the best one so far, the history of residuals, and the decision to stop. */
final class Progress {
    private final Method method;
    private final Problem problem;
    private final int limit;
    private final Series history = new Series();
    private DenseArray x;
    /** The best iterate if x is not; otherwise free. Two vectors take turns, so that nothing is copied. */
    private DenseArray other;

    private boolean xIsBest = true;
    private int bestStep;
    private double bestResidual;
    private double reference;
    private int negligibleSteps;

    /** The last step that brought the best residual 1% below the mark, and that residual. */
    private int markStep;

    private double mark = Double.POSITIVE_INFINITY;
    private @Nullable KrylovStatus status;

    Progress(Method method, Problem problem, long limit) {
        this.method = method;
        this.problem = problem;
        this.limit = (int) Math.min(limit, Series.LONGEST - 1);
        x = problem.firstGuess();
        other = problem.domain.vector();
    }

    DenseArray x() {
        return x;
    }

    int bestStep() {
        return bestStep;
    }

    int stepsLeft() {
        return limit - (history.size() - 1);
    }

    boolean isRunning() {
        return status == null;
    }

    /** Whether the residual meets the tolerance. */
    boolean meets(double residual) {
        return Double.isFinite(residual) && relative(residual) <= problem.options.tol;
    }

    /** Records the residual of the first guess, and what residuals are relative to. */
    void start(double residual, double newReference) {
        reference = newReference;
        bestResidual = residual;
        record(residual);
    }

    /** x += a p. */
    void advance(Complex a, DenseArray p) {
        DenseArray from = x;
        leaveBest();
        negligibleSteps = problem.domain.advance(x, from, a, p) <= problem.eps() ? negligibleSteps + 1 : 0;
    }

    /** x = next. */
    void moveTo(DenseArray next) {
        leaveBest();
        x.copyFrom(next);
    }

    private void leaveBest() {
        if (xIsBest) {
            DenseArray best = x;
            x = other;
            other = best;
            xIsBest = false;
        }
    }

    /** Records a step whose iterate is never formed. */
    void note(double residual) {
        history.add(residual);
        problem.options.listener.onStep(history.size() - 1, relative(residual));
        Interrupts.check(method.function());
    }

    /** Records the step that gave x, and decides whether to go on. */
    void record(double residual) {
        note(residual);
        if (residual <= bestResidual || (method == Method.PCR && Double.isFinite(residual))) {
            xIsBest = true;
            bestStep = history.size() - 1;
            bestResidual = residual;
        }
        if (residual < 0.99 * mark) {
            mark = residual;
            markStep = history.size();
        }
        if (!Double.isFinite(residual)) {
            status = KrylovStatus.NOT_FINITE;
        } else if (meets(residual)) {
            status = KrylovStatus.CONVERGED;
        } else if (negligibleSteps >= patience() || isGettingNowhere()) {
            status = KrylovStatus.STAGNATED;
        } else if (stepsLeft() == 0) {
            status = KrylovStatus.ITERATION_LIMIT;
        }
    }

    /** Exact arithmetic needs at most n steps, so this ends only a solve that an unlimited maxit would never end. */
    private boolean isGettingNowhere() {
        return history.size() - markStep > 10_000 + 100L * x.rows();
    }

    /** The negligible steps in a row that mean stagnation. On an indefinite matrix every other step may be zero. */
    private int patience() {
        return switch (method) {
            case PCG, BICG, GMRES -> 1;
            case BICGSTAB, MINRES, LSQR -> 2;
            case PCR -> Integer.MAX_VALUE;
        };
    }

    /** Like {@link #record}, for a residual that a recurrence gave: convergence has to show in b - A x itself. */
    void recordEstimate(double estimate, DenseArray room) {
        record(meets(estimate) ? problem.residual(x, room) : estimate);
    }

    /** Replaces the estimate of the best residual with the norm of b - A x. */
    void measureBest(DenseArray room) {
        if (!meets(bestResidual)) {
            bestResidual = problem.residual(xIsBest ? x : other, room);
        }
    }

    /** Ends the solve, unless it has converged. */
    void stop(KrylovStatus reason) {
        if (status != KrylovStatus.CONVERGED) {
            status = reason;
        }
    }

    void stopAtSingularPreconditioner() {
        if (history.size() == 0) {
            start(problem.residual(x, problem.range.vector()), problem.normB);
        }
        stop(KrylovStatus.SINGULAR_PRECONDITIONER);
    }

    KrylovResult result(Iterations iter, @Nullable LanczosRecord lanczos) {
        DenseArray best = xIsBest ? x : other;
        if (problem.scale != 1) {
            problem.domain.scale(best, problem.scale, best);
        }
        return new KrylovResult(
                method,
                Storage.matrix(best.copy(Allocator.MANAGED)),
                Objects.requireNonNull(status),
                relative(bestResidual),
                iter,
                history.column(history.size(), problem.scale),
                lanczos);
    }

    private double relative(double residual) {
        return residual == 0 ? 0 : residual / reference;
    }
}
