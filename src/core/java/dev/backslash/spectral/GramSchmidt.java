package dev.backslash.spectral;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.BlasLength;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.threads.NativeThreads;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;

/** One step of modified Gram-Schmidt. */
final class GramSchmidt {
    private GramSchmidt() {}

    static MgorthResult mgorth(Matrix x, Matrix v) {
        if (x.columns() != 1 || x.rows() != v.rows()) {
            throw new InvalidArgumentException("mgorth: x must be a column with as many rows as V, but x is "
                    + Checks.shapeOf(x) + " and V is " + Checks.shapeOf(v));
        }
        ElementType type = x.elementType().promote(v.elementType());
        int k = v.columns();
        DenseArray basis = Storage.dense(v, type);
        DenseArray y = Storage.copy(x, type, Allocator.MANAGED);
        DenseArray h = DenseArray.zeros(type, 1, Checks.dimension("mgorth", k + 1L), Allocator.MANAGED);
        NativeThreads.run(() -> {
            for (int j = 0; j < k; j++) {
                Blas.gemm(1, Op.ADJOINT, basis.columnBlock(j, 1), Op.PLAIN, y, 0, h.columnBlock(j, 1));
                Blas.gemm(-1, Op.PLAIN, basis.columnBlock(j, 1), Op.PLAIN, h.columnBlock(j, 1), 1, y);
            }
        });
        double length = BlasLength.of(y);
        h.set(0, k, length, 0);
        return new MgorthResult(length > 0 ? Storage.matrix(y).divide(length) : Storage.matrix(y), Storage.matrix(h));
    }
}
