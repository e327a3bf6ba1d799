package dev.backslash.spectral;

import dev.backslash.Complex;
import dev.backslash.NumericalException;
import dev.backslash.Warning;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Finds the eigenvalues nearest a shift s as the largest eigenvalues 1 / (lambda - s) of a resolvent. A shift that is on an
 * eigenvalue, or so near one that the others would lose accuracy, is moved aside.
 */
final class ShiftInvert {
    /** The errors in all values are relative to the resolvent's largest, which may exceed the smallest wanted by this. */
    static final double WIDEST_SPREAD = 1e5;

    /** How far the shift is moved, relative to the farthest value wanted. */
    private static final double STEP_ASIDE = 1e-3;

    /** Found besides, since a moved shift may rank the farthest values otherwise. */
    private static final int SPARE_VALUES = 2;

    private static final int MOST_MOVES = 4;

    /** The steps away from a singular shift, relative to the size of the eigenvalues. */
    private static final double[] NUDGES = {0, 0x1p-44, 0x1p-32, 0x1p-20, 0x1p-8};

    private ShiftInvert() {}

    /** The inverses of a family of shifted matrices. */
    interface Resolvent {
        /** Up to k eigenpairs of the inverse at this shift, of the largest magnitude; null if there is no inverse. */
        @Nullable
        RitzPairs dominant(Complex shift, int k);
    }

    /** Up to k of the n eigenvalues, nearest first. {@code size} bounds the magnitudes that rounding errors stem from. */
    static RitzPairs nearest(String function, Resolvent resolvent, Complex sigma, int k, int n, double size) {
        Complex shift = sigma;
        for (int move = 0, nudge = 0; nudge < NUDGES.length; ) {
            // To the left, where a semidefinite matrix becomes definite.
            Complex used = shift.minus(Complex.of(NUDGES[nudge] * size));
            RitzPairs inverted = resolvent.dominant(used, move + nudge == 0 ? k : Math.min(k + SPARE_VALUES, n));
            if (inverted == null) {
                nudge++;
                continue;
            }
            RitzPairs found = inverted.mapValues(theta -> used.plus(Complex.ONE.divide(theta)))
                    .best(Target.nearest(sigma), k);
            DoubleSummaryStatistics distances = found.distancesFrom(used);
            if (move == MOST_MOVES || found.count() < 2 || !isTooSpread(distances)) {
                return found;
            }
            shift = sigma.minus(Complex.of(STEP_ASIDE * distances.getMax()));
            move++;
            nudge = 0;
        }
        throw new NumericalException(
                Warning.SINGULAR_MATRIX,
                function + ": A - sigma B is singular at sigma and at every shift tried near it");
    }

    private static boolean isTooSpread(DoubleSummaryStatistics distances) {
        return Double.isFinite(distances.getMax()) && distances.getMax() > WIDEST_SPREAD * distances.getMin();
    }
}
