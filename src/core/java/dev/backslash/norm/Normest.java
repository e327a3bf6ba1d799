package dev.backslash.norm;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.threads.Interrupts;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.random.Rng;
import org.jspecify.annotations.Nullable;

/** The power method on A' A. Both half steps are normalised, so nothing overflows unless the norm does. */
final class Normest {
    static final double DEFAULT_TOLERANCE = 1e-6;

    /** The estimate gains about 1 / k^2 of itself at step k, so only a tolerance below 1e-10 or so gets this far. */
    private static final int MOST_ITERATIONS = 100_000;

    private Normest() {}

    static NormestResult of(Matrix a, double tolerance, @Nullable Rng rng) {
        if (!Checks.isFinite(a)) {
            check(tolerance);
            return new NormestResult(Norms.norm(a, 1), 1);
        }
        return of(LinearOperator.of(a), tolerance, rng);
    }

    static NormestResult of(LinearOperator a, double tolerance, @Nullable Rng rng) {
        check(tolerance);
        Estimators.requireAdjoint("normest", "A", a);
        if (a.rows() == 0 || a.columns() == 0) {
            return new NormestResult(0, 1);
        }
        ElementType type = a.elementType();
        LinearOperator adjoint = a.adjoint();
        Elements x = Storage.copy(Estimators.generator(rng).rand(a.columns(), 1), type, Allocator.MANAGED)
                .elements();
        Elements y = Elements.allocate(type, a.rows(), Allocator.MANAGED);
        normalise(x);
        double estimate = 0;
        for (int iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
            Interrupts.check("normest");
            double previous = estimate;
            a.applyInto(x.segment(), y.segment());
            estimate = normalise(y);
            if (estimate > 0 && Double.isFinite(estimate)) {
                adjoint.applyInto(y.segment(), x.segment());
                estimate = normalise(x);
            }
            // The estimates rise, so a fall is rounding and ends the iteration whatever the tolerance.
            if (!(estimate - previous > tolerance * estimate)) {
                return new NormestResult(Estimators.rounded(estimate, type), iterations);
            }
        }
        Warnings.warn(new Warning(
                Warning.NO_CONVERGENCE,
                "normest: the estimate is still rising after " + MOST_ITERATIONS + " iterations; raise tol"));
        return new NormestResult(Estimators.rounded(estimate, type), MOST_ITERATIONS);
    }

    private static void check(double tolerance) {
        if (!(tolerance >= 0)) {
            throw new InvalidArgumentException("normest: tol must not be negative or NaN, but is " + tolerance);
        }
    }

    private static double normalise(Elements x) {
        double norm = VectorNorms.euclidean(x);
        Estimators.divide(x, norm);
        return norm;
    }
}
