package dev.backslash.iterative;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;

/** LSQR, of Paige and Saunders: Golub-Kahan bidiagonalisation of B = A / M, made triangular by rotations as it grows. */
final class Lsqr {
    private final Problem problem;
    private final DenseArray u;
    private final DenseArray v;
    private final DenseArray rangeRoom;
    private final DenseArray domainRoom;

    private Lsqr(Problem problem) {
        this.problem = problem;
        u = problem.range.vector();
        v = problem.domain.zeros();
        rangeRoom = problem.range.vector();
        domainRoom = problem.domain.vector();
    }

    static void run(Problem problem, Progress progress) {
        Lsqr method = new Lsqr(problem);
        double beta = problem.residual(progress.x(), method.u);
        progress.start(beta, problem.normB);
        if (Double.isFinite(beta) && !progress.meets(beta)) {
            method.iterate(progress, beta);
            progress.measureBest(method.rangeRoom);
        }
    }

    private void iterate(Progress progress, double residual) {
        DenseArray w = problem.domain.zeros();
        double alpha = nextV(residual);
        double rhoBar = alpha;
        double phiBar = residual;
        double carry = 0;
        double normB = 0;
        if (alpha == 0) {
            progress.stop(KrylovStatus.CONVERGED);
        }
        while (progress.isRunning()) {
            DenseArray z = problem.precondition(v, domainRoom);
            problem.domain.combine(w, 1, z, -carry, w);
            problem.times(z, rangeRoom);
            double beta = problem.range.combine(u, 1, rangeRoom, -alpha, u);
            normB = Math.hypot(normB, Math.hypot(alpha, beta));
            alpha = beta == 0 ? 0 : nextV(beta);

            double rho = Math.hypot(rhoBar, beta);
            double cosine = rhoBar / rho;
            double sine = beta / rho;
            progress.advance(Complex.of(cosine * phiBar / rho), w);
            carry = sine * alpha / rho;
            rhoBar = -cosine * alpha;
            phiBar *= sine;
            progress.recordEstimate(phiBar, rangeRoom);
            // norm(B' r) = abs(rhoBar) norm(r). Once the estimate of r is below rounding, that says nothing.
            if (Math.abs(rhoBar) <= problem.options.tol * normB) {
                progress.stop(progress.meets(phiBar) ? KrylovStatus.STAGNATED : KrylovStatus.CONVERGED);
            }
        }
    }

    /** Normalises u, whose norm is beta; then alpha v = B' u - beta v for a unit v. Returns alpha. */
    private double nextV(double beta) {
        problem.range.scale(u, 1 / beta, u);
        problem.timesAdjoint(u, domainRoom);
        double alpha = problem.domain.combine(v, 1, problem.preconditionAdjoint(domainRoom, domainRoom), -beta, v);
        if (alpha > 0) {
            problem.domain.scale(v, 1 / alpha, v);
        }
        return alpha;
    }
}
