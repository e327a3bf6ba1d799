package dev.backslash.spectral;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.kernels.DenseKernels.Operation;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Gauss-Jordan elimination with partial pivoting. It works on the transpose, where each row is contiguous. */
final class Rref {
    private Rref() {}

    static RrefResult of(Matrix a, OptionalDouble tol) {
        try (Scratch scratch = new Scratch()) {
            DenseArray rows = Operands.finiteCopy("rref", a, scratch).transpose(scratch);
            double limit = Math.max(0, tol.orElseGet(() -> Svd.defaultTolerance(a, DenseKernels.norm1(rows))));
            if (tol.isEmpty() && Double.isInfinite(limit)) {
                throw Operands.overflow("rref");
            }
            Elements spare = Elements.allocate(rows.type(), a.columns(), scratch);
            int[] pivots = new int[Math.min(a.rows(), a.columns())];
            int rank = 0;
            for (int j = 0; j < a.columns() && rank < a.rows(); j++) {
                int best = rank;
                for (int i = rank + 1; i < a.rows(); i++) {
                    best = rows.abs(j, i) > rows.abs(j, best) ? i : best;
                }
                if (rows.abs(j, best) <= limit) {
                    rows.block(j, rank, 1, a.rows() - rank).fill(0, 0);
                } else {
                    eliminate(rows.rowBlock(j, a.columns() - j), rank, best, spare.slice(0, a.columns() - j));
                    pivots[rank++] = j;
                }
            }
            Matrix r = Storage.matrix(rows.transpose(Allocator.MANAGED));
            return new RrefResult(a.isSparse() ? r.sparse() : r, Arrays.copyOf(pivots, rank));
        }
    }

    /** Moves row {@code best} to place {@code target}, makes its first entry 1, and clears that of every other row. */
    private static void eliminate(DenseArray rows, int target, int best, Elements spare) {
        Elements pivotRow = rows.column(target);
        DenseKernels.elementwise(
                Operation.DIVIDE, rows.column(best), rows.column(best).slice(0, 1), spare);
        spare.set(0, 1, 0);
        rows.column(best).copyFrom(pivotRow);
        pivotRow.copyFrom(spare);
        for (int i = 0; i < rows.columns(); i++) {
            if (i != target && !rows.isZero(0, i)) {
                // Product and difference round separately, as in Octave: a fused one leaves other remainders to test.
                Elements row = rows.column(i);
                DenseKernels.elementwise(Operation.TIMES, pivotRow, row.slice(0, 1), spare);
                DenseKernels.elementwise(Operation.MINUS, row, spare, row);
            }
        }
    }
}
