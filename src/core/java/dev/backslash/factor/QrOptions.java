package dev.backslash.factor;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** What {@link Factor#qr} computes. Immutable: each method returns a changed copy. */
public final class QrOptions {
    private static final QrOptions DEFAULTS = new QrOptions(false, false);

    final boolean isEconomy;
    final boolean isPivoted;

    private QrOptions(boolean isEconomy, boolean isPivoted) {
        this.isEconomy = isEconomy;
        this.isPivoted = isPivoted;
    }

    /** {@return the options of {@code [Q, R] = qr(A)}: a square Q, and the columns in place} */
    public static QrOptions defaults() {
        return DEFAULTS;
    }

    /** {@return these options as in {@code qr(A, 0)}: only min(m, n) columns of Q and rows of R} */
    public QrOptions economy() {
        return new QrOptions(true, isPivoted);
    }

    /**
     * {@return these options as in {@code [Q, R, P] = qr(A)}} The columns of a dense A are ordered so that
     * {@code abs(diag(R))} decreases, and those of a sparse A so that R stays sparse.
     */
    public QrOptions pivoted() {
        return new QrOptions(isEconomy, true);
    }

    int rowsOfR(Matrix a) {
        return isEconomy ? Math.min(a.rows(), a.columns()) : a.rows();
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("economy", isEconomy)
                .with("pivoted", isPivoted)
                .toString();
    }
}
