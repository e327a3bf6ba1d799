package dev.backslash.factor;

import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.internal.Summary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How {@link Factor#lu(Matrix, LuOptions)} treats a sparse matrix; a dense one takes only the defaults. Immutable: each method
 * returns a changed copy.
 */
public final class LuOptions {
    private static final LuOptions DEFAULTS = new LuOptions(false, false, null);

    final boolean reordersColumns;
    final boolean scalesRows;
    final @Nullable Thresholds thresholds;

    record Thresholds(double anywhere, double onDiagonal) {
        static final Thresholds DEFAULT = new Thresholds(0.1, 0.001);

        Thresholds {
            if (!(Math.min(anywhere, onDiagonal) >= 0 && Math.max(anywhere, onDiagonal) <= 1)) {
                throw new InvalidArgumentException(
                        "lu: thresh must be within [0, 1], but it is [" + anywhere + ", " + onDiagonal + "]");
            }
        }
    }

    private LuOptions(boolean reordersColumns, boolean scalesRows, @Nullable Thresholds thresholds) {
        this.reordersColumns = reordersColumns;
        this.scalesRows = scalesRows;
        this.thresholds = thresholds;
    }

    /** {@return the options of {@code [L, U, P] = lu(A)}: the columns in place, and no scaling} */
    public static LuOptions defaults() {
        return DEFAULTS;
    }

    /** {@return these options as in {@code [L, U, P, Q] = lu(A)}: the columns are reordered to keep L and U sparse} */
    public LuOptions reorderColumns() {
        return new LuOptions(true, scalesRows, thresholds);
    }

    /**
     * {@return these options with each row first divided by the sum of its magnitudes} Together with {@link #reorderColumns}
     * this is {@code [L, U, P, Q, R] = lu(A)}.
     */
    public LuOptions scaleRows() {
        return new LuOptions(reordersColumns, true, thresholds);
    }

    /**
     * {@return these options as in {@code lu(A, thresh)}} A pivot is at least {@code thresh} times the largest entry of its
     * column, so 1 is partial pivoting. If the columns of a square A stay in place, the diagonal is taken whenever it passes.
     */
    public LuOptions thresh(double thresh) {
        return thresh(thresh, thresh);
    }

    /**
     * {@return these options as in {@code lu(A, [unsymmetric, symmetric])}} Both are within [0, 1]; the defaults are 0.1 and
     * 0.001. The second is for the diagonal, which UMFPACK prefers if the pattern is mostly symmetric.
     */
    public LuOptions thresh(double unsymmetric, double symmetric) {
        return new LuOptions(reordersColumns, scalesRows, new Thresholds(unsymmetric, symmetric));
    }

    boolean isDefault() {
        return !reordersColumns && !scalesRows && thresholds == null;
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("reorderColumns", reordersColumns)
                .with("scaleRows", scalesRows)
                .with("thresh", thresholds == null ? null : List.of(thresholds.anywhere(), thresholds.onDiagonal()))
                .toString();
    }
}
