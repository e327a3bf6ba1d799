package dev.backslash.spectral;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;

/** {@code [CC, DD, AA, BB] = balance(A, B)}: {@code AA = CC A DD} and {@code BB = CC B DD}. */
public final class PencilBalanceResult {
    private final Matrix cc;
    private final Matrix dd;
    private final Matrix aa;
    private final Matrix bb;

    PencilBalanceResult(Matrix cc, Matrix dd, Matrix aa, Matrix bb) {
        this.cc = cc;
        this.dd = dd;
        this.aa = aa;
        this.bb = bb;
    }

    /** {@return CC, which permutes and scales the rows} */
    public Matrix cc() {
        return cc;
    }

    /** {@return DD, which permutes and scales the columns} */
    public Matrix dd() {
        return dd;
    }

    /** {@return AA, the balanced A} */
    public Matrix aa() {
        return aa;
    }

    /** {@return BB, the balanced B} */
    public Matrix bb() {
        return bb;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("aa", aa).with("bb", bb).toString();
    }
}
