package dev.backslash.random;

import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import java.util.BitSet;

/** Fills a sparse matrix by random plane rotations, which keep its singular values. */
final class Rotations {
    /** Each round closes a fixed share of the gap, so only entries that underflow can use this many. */
    private static final int ROUNDS = 2000;

    private Rotations() {}

    /** Rotates rows and columns in turn until there are at least {@code count} nonzeros. */
    static SparseMatrix spread(SparseMatrix start, long count, Rng rng) {
        Matrix a = start;
        for (int round = 0; round < ROUNDS && a.nnz() > 0 && a.nnz() < count; round++) {
            int order = round % 2 == 0 ? a.rows() : a.columns();
            if (order > 1) {
                // Rotating two lines gives each the other's entries.
                double filled = (double) a.nnz() / a.rows() / a.columns();
                double gain = 2 * (1 - filled) * (double) a.nnz() / order;
                int pairs = Math.clamp((long) ((double) (count - a.nnz()) / gain / 2), 1, order / 2);
                Matrix rotation = rotation(order, pairs, rng);
                a = round % 2 == 0 ? rotation.times(a) : a.times(rotation);
            }
        }
        return a.sparse();
    }

    private static Matrix rotation(int order, int pairs, Rng rng) {
        int[] lines = rng.randperm(order, 2 * pairs);
        BitSet rotated = new BitSet();
        SparseMatrix.Builder rotation = SparseMatrix.builder(order, order);
        for (int k = 0; k < lines.length; k += 2) {
            int i = lines[k];
            int j = lines[k + 1];
            double angle = 2 * Math.PI * rng.rand();
            double cos = StrictMath.cos(angle);
            double sin = StrictMath.sin(angle);
            rotation.add(i, i, cos).add(i, j, sin).add(j, i, -sin).add(j, j, cos);
            rotated.set(i);
            rotated.set(j);
        }
        for (int i = rotated.nextClearBit(0); i < order; i = rotated.nextClearBit(i + 1)) {
            rotation.add(i, i, 1);
        }
        return rotation.build();
    }
}
