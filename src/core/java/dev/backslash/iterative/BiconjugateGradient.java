package dev.backslash.iterative;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.VectorSpace;

/** Fletcher's method: conjugate gradients on A and, in step with them, on a shadow system with A'. */
final class BiconjugateGradient {
    private BiconjugateGradient() {}

    static void run(Problem problem, Progress progress) {
        VectorSpace space = problem.domain;
        DenseArray r = space.vector();
        progress.start(problem.residual(progress.x(), r), problem.normB);
        DenseArray shadowR = shadowResidual(problem, progress.x(), r);
        DenseArray p = space.zeros();
        DenseArray shadowP = space.zeros();
        DenseArray q = space.vector();
        Complex previousRho = Complex.of(Double.POSITIVE_INFINITY);
        while (progress.isRunning()) {
            DenseArray z = problem.precondition(r, q);
            Complex rho = space.dot(shadowR, z);
            Complex beta = rho.divide(previousRho);
            space.add(p, z, beta, p);
            space.add(shadowP, problem.preconditionAdjoint(shadowR, q), beta.conj(), shadowP);
            problem.times(p, q);
            Complex alpha = rho.divide(space.dot(shadowP, q));
            if (alpha.abs() == 0 || !alpha.isFinite()) {
                progress.stop(KrylovStatus.BREAKDOWN);
                return;
            }
            progress.advance(alpha, p);
            progress.record(space.add(r, r, alpha.negate(), q));
            problem.timesAdjoint(shadowP, q);
            space.add(shadowR, shadowR, alpha.conj().negate(), q);
            previousRho = rho;
        }
    }

    /** As in Octave, the shadow system is A' x = b from the same guess, unless the guess happens to solve it. */
    private static DenseArray shadowResidual(Problem problem, DenseArray x, DenseArray r) {
        DenseArray shadow = problem.domain.vector();
        problem.timesAdjoint(x, shadow);
        return problem.domain.combine(shadow, 1, problem.b, -1, shadow) > 0 ? shadow : shadow.copyFrom(r);
    }
}
