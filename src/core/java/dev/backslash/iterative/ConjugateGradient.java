package dev.backslash.iterative;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.VectorSpace;

/** The method of Hestenes and Stiefel. */
final class ConjugateGradient {
    private ConjugateGradient() {}

    @SuppressWarnings("ReferenceEquality") // z is r itself when there is no preconditioner
    static void run(Problem problem, Progress progress, LanczosRecord lanczos) {
        VectorSpace space = problem.domain;
        DenseArray r = space.vector();
        DenseArray p = space.zeros();
        DenseArray q = space.vector();
        double residual = problem.residual(progress.x(), r);
        progress.start(residual, problem.normB);
        double previousRho = Double.POSITIVE_INFINITY;
        while (true) {
            DenseArray z = problem.precondition(r, q);
            Complex rho = z == r ? Complex.of(residual * residual) : space.dot(r, z);
            lanczos.addResidual(rho.real());
            if (!progress.isRunning()) {
                return;
            }
            space.combine(p, 1, z, rho.real() / previousRho, p);
            problem.times(p, q);
            Complex curvature = space.dot(p, q);
            if (!problem.isPositive(rho) || !problem.isPositive(curvature)) {
                progress.stop(KrylovStatus.NOT_POSITIVE_DEFINITE);
                return;
            }
            double alpha = rho.real() / curvature.real();
            lanczos.addStepLength(alpha);
            progress.advance(Complex.of(alpha), p);
            residual = space.combine(r, 1, r, -alpha, q);
            progress.record(residual);
            previousRho = rho.real();
        }
    }
}
