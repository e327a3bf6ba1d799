package dev.backslash.spectral;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.lapack.LapackSchur;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;

/** The Hessenberg form. It takes a fixed number of steps, so Inf and NaN simply spread. */
final class Hess {
    private Hess() {}

    static HessResult of(Matrix a) {
        Checks.square("hess", "A", a);
        DenseArray reduced = Storage.copy(a, a.elementType(), Allocator.MANAGED);
        Elements tau = LapackSchur.gehrd(reduced);
        Matrix h = Storage.matrix(reduced.copy(Allocator.MANAGED).keepDiagonals(-1, a.rows()));
        return new HessResult(h, () -> {
            DenseArray p = reduced.copy(Allocator.MANAGED);
            LapackSchur.orghr(p, tau);
            return Storage.matrix(p);
        });
    }
}
