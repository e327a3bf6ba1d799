package dev.backslash.fit;

import dev.backslash.matrix.Matrix;
import java.util.function.Supplier;

/**
 * An estimate, with what it takes to judge it.
 *
 * @param rcond about the reciprocal condition of the basis, in the scaling in which it was chosen
 * @param residual B - A X for the normalised B. It is that of the exact X, so a heavy row does not magnify X's rounding
 */
record RatedFit(Estimate estimate, double rcond, Supplier<Matrix> residual) {
    int rank() {
        return estimate.basis().length;
    }
}
