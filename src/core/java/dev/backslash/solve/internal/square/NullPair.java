package dev.backslash.solve.internal.square;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.solve.internal.Coefficients;
import dev.backslash.solve.internal.Residual;
import dev.backslash.solve.internal.Solver;
import dev.backslash.solve.internal.Vectors;

/**
 * The left and right vectors u and v that come nearest to being null vectors of a square A, by inverse iteration. Changing
 * each entry of A by a relative d changes u' A v by up to d |u|' |A| |v|, so the ratio of the two is A's distance from a
 * singular matrix, in any units. The error of the factors enters u' A v only squared, so an exactly singular matrix stands
 * out from a nearly singular one.
 */
final class NullPair {
    private static final int STEPS = 2;
    /** Assembling a matrix rounds each entry several times. */
    private static final int ROUNDINGS = 8;
    /** Entries of a null vector below this share of the largest are taken for noise. */
    private static final double NEGLIGIBLE = 0x1p-10;

    private final Finding.Verdict verdict;
    private final double distance;

    NullPair(Coefficients a, Solver factors, DenseArray start, Scratch scratch) {
        Residual right = new Residual(a, Op.PLAIN, scratch);
        Residual left = new Residual(a, Op.ADJOINT, scratch);
        DenseArray v = start.copy(scratch);
        DenseArray u = start.copy(scratch).fill(1, 0);
        DenseArray side = start.copy(scratch);
        Vectors.normalise(v);
        for (int step = 0; step < STEPS; step++) {
            factors.solve(Op.ADJOINT, weigh(Vectors.signs(side.copyFrom(v)), left.sizesFor(u)), u);
            Vectors.normalise(u);
            factors.solve(Op.PLAIN, weigh(Vectors.signs(side.copyFrom(u)), right.sizesFor(v)), v);
            Vectors.normalise(v);
        }
        right.preciselyOf(v);
        Complex product = Complex.ZERO;
        double uncancelled = 0;
        double size = 0;
        for (int i = 0; i < a.rows(); i++) {
            product = product.plus(u.get(i, 0).conj().times(right.vector().get(i, 0)));
            uncancelled += u.abs(i, 0) * right.vector().abs(i, 0);
            size += u.abs(i, 0) * right.sizes().re(i);
        }
        double eps = a.type().eps();
        distance = Math.max(product.abs() / size, eps * eps);
        if (!(distance <= ROUNDINGS * eps && uncancelled <= Math.sqrt(eps) * size)) {
            verdict = Double.isNaN(distance) ? Finding.Verdict.UNSTABLE : Finding.Verdict.REGULAR;
        } else if (distance <= eps * Math.cbrt(eps) || cancels(right, v) || cancels(left, u)) {
            verdict = Finding.Verdict.SINGULAR;
        } else {
            verdict = Finding.Verdict.NEARLY_SINGULAR;
        }
    }

    /** Multiplies each entry of a column by its weight. */
    static DenseArray weigh(DenseArray column, Elements weights) {
        for (int i = 0; i < column.rows(); i++) {
            column.set(i, 0, column.re(i, 0) * weights.re(i), column.im(i, 0) * weights.re(i));
        }
        return column;
    }

    /**
     * Whether the columns that the vector picks, added with its signs, cancel up to rounding. That dependence was built in, as
     * in a Laplacian with no boundary; a shift near an eigenvalue does not give it.
     */
    private static boolean cancels(Residual residual, DenseArray vector) {
        Complex largest = vector.get(Vectors.largestAt(vector), 0);
        for (int i = 0; i < vector.rows(); i++) {
            double share = vector.get(i, 0).divide(largest).real();
            vector.set(i, 0, Math.abs(share) < NEGLIGIBLE ? 0 : Math.signum(share), 0);
        }
        return residual.preciselyOf(vector) <= 4 * ROUNDINGS * vector.type().eps();
    }

    Finding.Verdict verdict() {
        return verdict;
    }

    double distance() {
        return distance;
    }
}
