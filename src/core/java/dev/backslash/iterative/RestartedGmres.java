package dev.backslash.iterative;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.OrthonormalBasis;
import dev.backslash.internal.kernels.VectorSpace;
import org.jspecify.annotations.Nullable;

/** The method of Saad and Schultz. Within a cycle the residuals come from the small problem; at its end, from b - A x. */
final class RestartedGmres {
    private final Problem problem;
    private final Progress progress;
    private final int restart;
    private final VectorSpace space;
    private final OrthonormalBasis basis;
    private final HessenbergLeastSquares small;
    private final DenseArray trial;
    private final DenseArray r;

    RestartedGmres(Problem problem, Progress progress, int restart) {
        this.problem = problem;
        this.progress = progress;
        this.restart = restart;
        space = problem.domain;
        basis = new OrthonormalBasis(space, restart + 1, problem.scratch);
        small = new HessenbergLeastSquares(restart, problem.scratch);
        trial = space.vector();
        r = space.vector();
    }

    void run() {
        double reference = space.norm(problem.precondition(problem.b, r));
        if (reference == 0) {
            throw new Inverse.Singular();
        }
        double residual = formResidual(progress.x());
        progress.start(residual, reference);
        while (progress.isRunning()) {
            KrylovStatus ending = cycle(residual);
            if (small.order() > 0) {
                residual = formIterate(small.order());
                // Once A is singular on the basis, further steps promise a small residual and give a large one.
                if (small.trustedOrder() < small.order() && !(residual <= small.trustedResidual())) {
                    residual = formIterate(small.trustedOrder());
                }
                progress.moveTo(trial);
                progress.record(residual);
            }
            if (ending != null) {
                progress.stop(ending);
            }
        }
    }

    /** trial = x + V y, after so many steps of this cycle. Returns the norm of its residual. */
    private double formIterate(int steps) {
        basis.subtract(steps, small.negatedSolution(steps), trial.copyFrom(progress.x()));
        return formResidual(trial);
    }

    /** r = M \ (b - A x); returns its norm. */
    private double formResidual(DenseArray x) {
        problem.residual(x, r);
        return space.norm(problem.precondition(r, r));
    }

    /** Runs Arnoldi's process from r, noting every step but the last. Returns why no cycle should follow, if none should. */
    private @Nullable KrylovStatus cycle(double residual) {
        int steps = Math.min(restart, progress.stepsLeft());
        double sizeOfX = space.norm(progress.x());
        double length = residual;
        small.start(residual);
        for (int k = 0; k < steps; k++) {
            DenseArray v = basis.vector(k);
            DenseArray w = basis.vector(k + 1);
            space.scale(v, 1 / length, k == 0 ? r : v);
            problem.times(v, w);
            length = basis.orthogonalise(k + 1, problem.precondition(w, w), small.nextColumn());
            if (!Double.isFinite(length)) {
                return KrylovStatus.NOT_FINITE;
            }
            double before = small.residual();
            if (!small.extend(length, problem.eps(), sizeOfX)) {
                return KrylovStatus.STAGNATED;
            }
            if (k > 0) {
                progress.note(before);
            }
            if (progress.meets(small.residual())) {
                break;
            }
        }
        return null;
    }
}
