package dev.backslash.spectral;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** {@code [R, k] = rref(A)}: {@code A = A(:, k) R(1:numel(k), :)}, up to the tolerance. */
public final class RrefResult {
    private final Matrix r;
    private final int[] pivotColumns;

    RrefResult(Matrix r, int[] pivotColumns) {
        this.r = r;
        this.pivotColumns = pivotColumns;
    }

    /** {@return R, the reduced row echelon form; sparse if A is} */
    public Matrix r() {
        return r;
    }

    /** {@return k, a new array of the ascending, zero-based columns that hold a pivot} */
    public int[] pivotColumns() {
        return pivotColumns.clone();
    }

    @Override
    public String toString() {
        return Summary.of(this).with("r", r).with("pivotColumns", pivotColumns).toString();
    }
}
