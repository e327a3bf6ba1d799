package dev.backslash.function;

import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.norm.Norms;

/** The square root by the Schur method, recursively blocked as by Deadman, Higham and Ralha (2013). */
final class Sqrtm {
    private Sqrtm() {}

    static Matrix of(Matrix a) {
        Checks.square("sqrtm", "A", a);
        if (a instanceof DiagonalMatrix) {
            return Shortcuts.ofDiagonal(a, Scalars::sqrt);
        }
        if (a.isDiag()) {
            warnIf(a.nnz() < a.rows());
            return Shortcuts.ofDiagonal(a, Scalars::sqrt).full();
        }
        if (!Checks.isFinite(a)) {
            return Shortcuts.undefined(a);
        }
        SchurBasis basis = SchurBasis.of(a);
        warnIf(basis.isSingular());
        return basis.backAsReal(
                basis.isDiagonal()
                        ? Shortcuts.ofDiagonal(basis.t(), Scalars::sqrt)
                        : Storage.matrix(ofTriangle(basis.triangle())));
    }

    static SqrtmResult withError(Matrix a) {
        Matrix x = of(a);
        return new SqrtmResult(x, Norms.normFro(x.times(x).minus(a)) / Norms.normFro(a));
    }

    private static void warnIf(boolean singular) {
        if (singular) {
            Warnings.warn(new Warning(
                    "Octave:sqrtm:SingularMatrix", "sqrtm: matrix is singular, may not have a square root"));
        }
    }

    /** Replaces upper triangular T by its root. */
    static DenseArray ofTriangle(DenseArray t) {
        double negligible = t.rows() * t.type().eps() * DenseKernels.norm1(t);
        root(t, negligible);
        return t;
    }

    /** R11 R12 + R12 R22 = T12. */
    private static void root(DenseArray t, double negligible) {
        int n = t.rows();
        if (n == 1) {
            t.set(0, 0, Scalars.sqrt(t.get(0, 0)));
            return;
        }
        int k = n / 2;
        DenseArray top = t.block(0, 0, k, k);
        DenseArray bottom = t.block(k, k, n - k, n - k);
        root(top, negligible);
        root(bottom, negligible);
        Sylvester.solve(top, bottom, t.block(0, k, k, n - k), negligible);
    }
}
