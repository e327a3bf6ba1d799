package dev.backslash.iterative;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.VectorSpace;

/**
 * MINRES, of Paige and Saunders. Lanczos's process gives vectors u that are orthonormal in the inner product of inv(M), with v =
 * M \ u; reflections make its tridiagonal matrix triangular, and x moves along the columns w of V / R.
 */
final class MinimalResidual {
    /** Relative to eps norm(A) norm(r), the size of A r at which r is a null vector. */
    private static final double NULL_VECTOR = 100;

    private MinimalResidual() {}

    static void run(Problem problem, Progress progress) {
        DenseArray r = problem.range.vector();
        progress.start(problem.residual(progress.x(), r), problem.normB);
        if (progress.isRunning()) {
            iterate(problem, progress, r);
            progress.measureBest(r);
        }
    }

    private static void iterate(Problem problem, Progress progress, DenseArray r) {
        VectorSpace space = problem.domain;
        DenseArray u = space.zeros();
        DenseArray next = space.copy(r);
        DenseArray v = space.vector();
        DenseArray room = space.vector();
        DenseArray w = space.zeros();
        DenseArray olderW = space.zeros();
        DenseArray z = problem.precondition(next, room);
        double beta = length(problem, progress, next, z);
        double phiBar = beta;
        double cosine = -1;
        double sine = 0;
        double deltaBar = 0;
        double epsilon = 0;
        double normA = 0;
        while (progress.isRunning()) {
            space.scale(v, 1 / beta, z);
            space.scale(next, 1 / beta, next);
            DenseArray olderU = u;
            u = next;
            next = olderU;
            problem.times(v, room);
            space.combine(next, 1, room, -beta, next);
            double alpha = space.dot(v, next).real();
            space.combine(next, 1, next, -alpha, u);
            z = problem.precondition(next, room);
            beta = length(problem, progress, next, z);
            if (!progress.isRunning()) {
                return;
            }

            double delta = cosine * deltaBar + sine * alpha;
            double gammaBar = sine * deltaBar - cosine * alpha;
            double olderEpsilon = epsilon;
            epsilon = sine * beta;
            deltaBar = -cosine * beta;
            normA = Math.max(normA, Math.hypot(alpha, beta));
            if (Math.hypot(gammaBar, deltaBar) <= NULL_VECTOR * problem.eps() * normA) {
                progress.stop(KrylovStatus.STAGNATED);
                return;
            }
            double gamma = Math.hypot(gammaBar, beta);
            cosine = gammaBar / gamma;
            sine = beta / gamma;
            double phi = cosine * phiBar;
            phiBar *= sine;

            DenseArray newW = olderW;
            space.combine(newW, 1 / gamma, v, Complex.of(-delta / gamma), w, Complex.of(-olderEpsilon / gamma), olderW);
            olderW = w;
            w = newW;
            progress.advance(Complex.of(phi), w);
            progress.recordEstimate(space.combine(r, sine * sine, r, -phi / gamma, next), v);
            if (beta == 0) {
                progress.stop(KrylovStatus.STAGNATED);
            }
        }
    }

    /** sqrt(u' z) for z = M \ u. It stops the solve if that shows M not to be definite. */
    private static double length(Problem problem, Progress progress, DenseArray u, DenseArray z) {
        if (!problem.isPreconditioned()) {
            return problem.domain.norm(u);
        }
        Complex square = problem.domain.dot(u, z);
        if (!problem.isPositive(square) && problem.domain.norm(u) > 0) {
            progress.stop(KrylovStatus.NOT_POSITIVE_DEFINITE);
        }
        return Math.sqrt(square.real());
    }
}
