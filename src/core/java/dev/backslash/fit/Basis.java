package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Lines;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A largest independent set of the columns of a matrix, whose norms are near 1.
 *
 * @param rcond about the reciprocal condition of those columns
 */
@SuppressWarnings("ArrayRecordComponent")
record Basis(int[] columns, double rcond) {
    /** The rounding in what the sparse rows leave of a dense one, relative to the terms. */
    private static final double ROUNDING = 1024 * ElementType.DOUBLE.eps();

    static Basis of(Matrix a, ElementType data) {
        if (!OrdinaryFit.isLargeSparse(a)) {
            DenseBasis qr = DenseBasis.of(Storage.dense(a), DenseBasis.tolerance(a.rows(), a.columns(), data));
            return new Basis(qr.columns(), qr.rcond());
        }
        SparseArray entries = Storage.sparse(a);
        int[] dense = DenseRowFit.denseRows(entries);
        SparseArray rest = dense.length == 0 ? entries : entries.selectRows(others(dense, a.rows()), Allocator.MANAGED);
        SparseBasis qr = SparseBasis.of(rest, DenseArray.allocate(rest.type(), rest.rows(), 0, Allocator.MANAGED));
        if (dense.length == 0 || qr.columns().length == a.columns()) {
            return new Basis(qr.columns(), qr.rcond());
        }
        int[] more = heldByDenseRows(rest, qr, entries.selectRows(dense, Allocator.MANAGED));
        return new Basis(
                IntStream.concat(Arrays.stream(qr.columns()), Arrays.stream(more))
                        .toArray(),
                qr.rcond());
    }

    /**
     * The columns that depend on the basis in the sparse rows S, but not in the dense rows D. With S1' Z = D1' for the basis's
     * columns, eliminating those leaves D2 - Z' S2 of the others.
     */
    private static int[] heldByDenseRows(SparseArray s, SparseBasis qr, SparseArray d) {
        int[] dependent = others(qr.columns(), s.columns());
        Matrix s1 = Storage.matrix(s.selectColumns(qr.columns(), Allocator.MANAGED));
        Matrix d1 =
                Storage.matrix(d.selectColumns(qr.columns(), Allocator.MANAGED)).full();
        Matrix z = Matrices.zeros(s.rows(), d.rows());
        for (int step = 0; step < 3 && s1.columns() > 0; step++) {
            Matrix missing = d1.minus(z.adjoint().times(s1)).adjoint();
            z = z.plus(s1.times(qr.solve(Op.PLAIN, qr.solve(Op.ADJOINT, missing))));
        }
        Matrix left = Storage.matrix(d.selectColumns(dependent, Allocator.MANAGED))
                .full()
                .minus(z.adjoint().times(Storage.matrix(s.selectColumns(dependent, Allocator.MANAGED))));
        double[] terms = Scaling.columnNorms(Storage.dense(z));
        double[] rows = Scaling.columnNorms(Storage.dense(Storage.matrix(d).transpose()));
        Arrays.setAll(terms, i -> 1 / Math.max(terms[i] + rows[i], Double.MIN_NORMAL));
        DenseArray relative = Storage.copy(Scaling.rows(terms, left), s.type(), Allocator.MANAGED);
        return Orders.compose(dependent, DenseBasis.pivoted(relative, ROUNDING).columns());
    }

    /** The indices below {@code count} that are not listed. */
    static int[] others(int[] listed, int count) {
        BitSet set = JavaArrays.bits("lscov", count);
        Arrays.stream(listed).forEach(set::set);
        return Lines.where(count, k -> !set.get(k));
    }
}
