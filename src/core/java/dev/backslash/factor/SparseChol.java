package dev.backslash.factor;

import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.CholmodFactor;
import dev.backslash.internal.suitesparse.ColumnOrder;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;

/** Cholesky on CHOLMOD. */
final class SparseChol {
    private SparseChol() {}

    static CholResult factor(Matrix a, Triangle triangle, ColumnOrder order) {
        int n = a.rows();
        if (n == 0) {
            return new CholResult(Matrices.speye(0), 0, new int[0]);
        }
        try (Scratch scratch = new Scratch()) {
            SparseArray stored = Storage.sparse(Storage.snapshot(a));
            SparseArray upper = triangle == Triangle.UPPER ? stored : stored.adjoint(scratch);
            CholmodFactor factor = CholmodFactor.of(upper, order, CholmodFactor.OnFailure.STOP, scratch);
            int claimed = factor.factoredColumns();
            if (claimed < n) {
                factor = CholmodFactor.of(upper, order, CholmodFactor.OnFailure.KEEP_COLUMNS, scratch);
                claimed = Math.min(claimed, factor.factoredColumns());
            }
            int[] permutation = factor.order();
            SparseArray l = factor.takeLower(triangle == Triangle.UPPER ? scratch : Allocator.MANAGED);
            int done = firstNanPivot(l, claimed);
            SparseArray columns = done == n ? l : l.block(0, 0, n, done);
            return new CholResult(
                    Storage.matrix(triangle == Triangle.UPPER ? columns.adjoint(Allocator.MANAGED) : columns),
                    done,
                    permutation);
        }
    }

    /** CHOLMOD accepts a NaN pivot. */
    private static int firstNanPivot(SparseArray l, int columns) {
        int j = 0;
        while (j < columns && !Double.isNaN(l.values().re(l.start(j)))) {
            j++;
        }
        return j;
    }
}
