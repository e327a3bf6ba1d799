package dev.backslash.factor;

import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.internal.Summary;

/** The {@code knobs} of {@link Orderings#colamd(Matrix, ColamdOptions) colamd}, for an m×n matrix. Immutable. */
public final class ColamdOptions {
    private static final ColamdOptions DEFAULTS = new ColamdOptions(10, 10);

    final double denseRows;
    final double denseColumns;

    private ColamdOptions(double denseRows, double denseColumns) {
        if (Double.isNaN(denseRows) || Double.isNaN(denseColumns)) {
            throw new InvalidArgumentException("colamd: the knobs must not be NaN");
        }
        this.denseRows = denseRows;
        this.denseColumns = denseColumns;
    }

    /** {@return Octave's defaults: both factors are 10} */
    public static ColamdOptions defaults() {
        return DEFAULTS;
    }

    /**
     * {@return these options with {@code knobs(1)}} Rows with more than {@code max(16, factor * sqrt(n))} entries are
     * ignored; with a negative factor, only full ones are.
     */
    public ColamdOptions denseRows(double factor) {
        return new ColamdOptions(factor, denseColumns);
    }

    /**
     * {@return these options with {@code knobs(2)}} Columns with more than {@code max(16, factor * sqrt(min(m, n)))} entries
     * are set aside and ordered last; with a negative factor, only full ones are.
     */
    public ColamdOptions denseColumns(double factor) {
        return new ColamdOptions(denseRows, factor);
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("denseRows", denseRows)
                .with("denseColumns", denseColumns)
                .toString();
    }
}
