package dev.backslash.spectral;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** {@code [y, h] = mgorth(x, V)}: {@code x = [V, y] h.'} and {@code V' y = 0}. */
public final class MgorthResult {
    private final Matrix y;
    private final Matrix h;

    MgorthResult(Matrix y, Matrix h) {
        this.y = y;
        this.h = h;
    }

    /** {@return y, a unit column; zero if nothing of x is left} */
    public Matrix y() {
        return y;
    }

    /** {@return h, a row: the components of x along the columns of V, then the length of what is left} */
    public Matrix h() {
        return h;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("y", y).with("h", h).toString();
    }
}
