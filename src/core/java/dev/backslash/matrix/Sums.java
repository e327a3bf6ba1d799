package dev.backslash.matrix;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.internal.Storage;

/** Sums of columns or rows. */
final class Sums {
    private Sums() {}

    static Matrix along(Dimension each, Matrix a) {
        boolean columns = each == Dimension.COLUMNS;
        DenseArray sums =
                DenseArray.zeros(a.elementType(), columns ? 1 : a.rows(), columns ? a.columns() : 1, Allocator.MANAGED);
        Elements target = sums.elements();
        if (a instanceof DenseMatrix) {
            DenseArray dense = a.denseArray();
            for (int j = 0; j < a.columns(); j++) {
                for (int i = 0; i < a.rows(); i++) {
                    target.add(columns ? j : i, dense.re(i, j), dense.im(i, j));
                }
            }
        } else {
            SparseArray sparse = a.sparseArray();
            for (int j = 0; j < a.columns(); j++) {
                for (long p = sparse.start(j), end = sparse.end(j); p < end; p++) {
                    target.add(
                            columns ? j : sparse.row(p),
                            sparse.values().re(p),
                            sparse.values().im(p));
                }
            }
        }
        return a.isSparse() ? Storage.matrix(sums).sparse() : Storage.matrix(sums);
    }
}
