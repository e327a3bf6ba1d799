package dev.backslash.spectral;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Summary;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code [P, H] = hess(A)}: {@code A = P H P'}. */
public final class HessResult {
    private final Matrix h;
    private final Supplier<Matrix> formP;
    /** Racy but benign: every thread forms the same matrix. */
    private volatile @Nullable Matrix p;

    HessResult(Matrix h, Supplier<Matrix> formP) {
        this.h = h;
        this.formP = formP;
    }

    /** {@return H, which is zero below its first subdiagonal} */
    public Matrix h() {
        return h;
    }

    /** {@return the unitary P, formed when first asked for} */
    public Matrix p() {
        Matrix known = p;
        if (known == null) {
            known = formP.get();
            p = known;
        }
        return known;
    }

    @Override
    public String toString() {
        return Summary.of(this).with("h", h).toString();
    }
}
