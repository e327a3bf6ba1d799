package dev.backslash.iterative;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.VectorSpace;

/** Van der Vorst's method: a step of biconjugate gradients, then one that minimises the residual. */
final class StabilisedBiconjugateGradient {
    private StabilisedBiconjugateGradient() {}

    static void run(Problem problem, Progress progress) {
        VectorSpace space = problem.domain;
        DenseArray r = space.vector();
        progress.start(problem.residual(progress.x(), r), problem.normB);
        DenseArray shadow = space.copy(r);
        DenseArray p = space.copy(r);
        DenseArray v = space.vector();
        DenseArray t = space.vector();
        DenseArray room = space.vector();
        Complex rho = space.dot(shadow, r);
        while (progress.isRunning()) {
            DenseArray z = problem.precondition(p, room);
            problem.times(z, v);
            Complex alpha = rho.divide(space.dot(shadow, v));
            if (!halfStep(problem, progress, alpha, z, v, r)) {
                return;
            }
            z = problem.precondition(r, room);
            problem.times(z, t);
            double size = space.norm(t);
            Complex omega = space.dot(t, r).divide(size).divide(size);
            if (!halfStep(problem, progress, omega, z, t, r)) {
                return;
            }
            Complex nextRho = space.dot(shadow, r);
            Complex beta = nextRho.divide(rho).times(alpha.divide(omega));
            space.combine(p, 1, r, beta, p, beta.times(omega).negate(), v);
            rho = nextRho;
        }
    }

    /** x += length z and r -= length A z. Returns whether to go on. */
    private static boolean halfStep(
            Problem problem, Progress progress, Complex length, DenseArray z, DenseArray image, DenseArray r) {
        if (length.abs() == 0 || !length.isFinite()) {
            progress.stop(KrylovStatus.BREAKDOWN);
        } else {
            progress.advance(length, z);
            progress.record(problem.range.add(r, r, length.negate(), image));
        }
        return progress.isRunning();
    }
}
