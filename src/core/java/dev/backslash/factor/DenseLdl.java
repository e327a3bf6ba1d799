package dev.backslash.factor;

import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.lapack.LapackLdl;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;

/** LDL' on LAPACK. Rook pivoting bounds the entries of L, which Bunch and Kaufman's does not. */
final class DenseLdl {
    private DenseLdl() {}

    static LdlResult factor(Matrix a) {
        int n = a.rows();
        DenseArray work = Storage.copy(a, a.elementType(), Allocator.MANAGED).keepLower();
        if (!DenseKernels.allFinite(work)) {
            throw new InvalidArgumentException("ldl: A must not contain Inf or NaN");
        }
        Elements subdiagonal = Elements.allocate(work.type(), n, Allocator.MANAGED);
        int[] order = LapackLdl.hetrfRook(work, subdiagonal);
        DenseArray d = DenseArray.zeros(work.type(), n, n, Allocator.MANAGED);
        for (int k = 0; k < n; k++) {
            d.set(k, k, work.re(k, k), 0);
            if (k + 1 < n && !subdiagonal.isZero(k)) {
                d.set(k + 1, k, subdiagonal.get(k));
                d.set(k, k + 1, subdiagonal.get(k).conj());
            }
        }
        return new LdlResult(Storage.matrix(DenseLu.unitLower(work)), Storage.matrix(d), order);
    }
}
