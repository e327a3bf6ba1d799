package dev.backslash.iterative;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.OrthonormalBasis;
import dev.backslash.internal.kernels.VectorSpace;

/** The method of Saad and Schultz. Within a cycle the residuals come from the small problem; at its end, from b - A x. */
final class RestartedGmres {
    private final Problem problem;
    private final Progress progress;
    private final int restart;
    private final VectorSpace space;
    private final OrthonormalBasis basis;
    private final HessenbergLeastSquares small;

    RestartedGmres(Problem problem, Progress progress, int restart) {
        this.problem = problem;
        this.progress = progress;
        this.restart = restart;
        space = problem.domain;
        basis = new OrthonormalBasis(space, restart + 1, problem.scratch);
        small = new HessenbergLeastSquares(restart, problem.scratch);
    }

    void run() {
        double reference = space.norm(problem.precondition(problem.b, basis.vector(0)));
        if (reference == 0) {
            throw new Inverse.Singular();
        }
        double residual = formResidual();
        progress.start(residual, reference);
        while (progress.isRunning()) {
            boolean stagnated = cycle(residual);
            if (small.order() > 0) {
                basis.subtract(small.order(), small.negatedSolution(), progress.changeableX());
                residual = formResidual();
                progress.record(residual);
            }
            if (stagnated) {
                progress.stop(KrylovStatus.STAGNATED);
            }
        }
    }

    /** Puts M \ (b - A x) first in the basis, and returns its norm. */
    private double formResidual() {
        DenseArray r = basis.vector(0);
        problem.residual(progress.x(), r);
        return space.norm(problem.precondition(r, r));
    }

    /** Runs Arnoldi's process, noting every step but the last. Returns whether it ended at a step that would not move x. */
    private boolean cycle(double residual) {
        int steps = Math.min(restart, progress.stepsLeft());
        double sizeOfX = space.norm(progress.x());
        double length = residual;
        small.start(residual);
        for (int k = 0; k < steps; k++) {
            DenseArray v = basis.vector(k);
            DenseArray w = basis.vector(k + 1);
            space.scale(v, 1 / length, v);
            problem.times(v, w);
            length = basis.orthogonalise(k + 1, problem.precondition(w, w), small.nextColumn());
            double before = small.residual();
            if (!small.extend(length, problem.eps(), sizeOfX)) {
                return true;
            }
            if (k > 0) {
                progress.note(before);
            }
            if (progress.meets(small.residual()) || !Double.isFinite(length)) {
                break;
            }
        }
        return false;
    }
}
