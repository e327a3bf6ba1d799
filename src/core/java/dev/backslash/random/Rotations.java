package dev.backslash.random;

import dev.backslash.internal.array.SparseArray;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Storage;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Fills a sparse matrix by random plane rotations, which keep its singular values. */
final class Rotations {
    /** Each round closes a fixed share of the gap, so only entries that underflow can use this many. */
    private static final int ROUNDS = 2000;

    /** With this many lines to an entry, a product with a rotation matrix costs more than looking up each entry's line. */
    private static final int MOSTLY_EMPTY = 8;

    private Rotations() {}

    /** A line keeps cos times its entries, and gives sin times them to its partner. */
    private record Turn(int partner, double cos, double sin) {}

    /** Rotates rows and columns in turn until there are at least {@code count} nonzeros. */
    static SparseMatrix spread(SparseMatrix start, long count, Rng rng) {
        if (start.columns() / MOSTLY_EMPTY > start.rows()) {
            // Every round would pay for each empty column, while empty rows cost nothing.
            return spread(start.transpose().sparse(), count, rng).transpose().sparse();
        }
        Matrix a = start;
        for (int round = 0; round < ROUNDS && a.nnz() > 0 && a.nnz() < count; round++) {
            int order = round % 2 == 0 ? a.rows() : a.columns();
            if (order > 1) {
                // Rotating two lines gives each the other's entries.
                double filled = (double) a.nnz() / a.rows() / a.columns();
                double gain = 2 * (1 - filled) * (double) a.nnz() / order;
                int pairs = Math.clamp((long) ((double) (count - a.nnz()) / gain / 2), 1, order / 2);
                if (a.nnz() < Math.max(a.rows(), a.columns()) / MOSTLY_EMPTY) {
                    a = rotateOccupied(a, round % 2 == 0, pairs, rng);
                } else {
                    Matrix rotation = rotation(order, pairs, rng);
                    a = round % 2 == 0 ? rotation.times(a) : a.times(rotation);
                }
            }
        }
        return a.sparse();
    }

    /** Rotates random pairs of rows or columns, but draws only the pairs that hold an entry. */
    private static Matrix rotateOccupied(Matrix a, boolean byRows, int pairs, Rng rng) {
        int order = byRows ? a.rows() : a.columns();
        SparseArray entries = Storage.sparse(a);
        int undrawn = pairs;
        Map<Integer, Turn> turns = new HashMap<>();
        SparseMatrix.Builder rotated = SparseMatrix.builder(a.rows(), a.columns());
        for (int j = 0; j < a.columns(); j++) {
            for (long p = entries.start(j); p < entries.end(j); p++) {
                int i = entries.row(p);
                int line = byRows ? i : j;
                Turn turn = turns.get(line);
                if (turn == null) {
                    // The pairs not yet drawn lie at random among the lines not yet seen.
                    boolean paired = rng.rand() * (order - turns.size()) < 2.0 * undrawn;
                    turn = paired ? pair(line, order, turns, rng) : new Turn(line, 1, 0);
                    undrawn -= paired ? 1 : 0;
                    turns.put(line, turn);
                }
                double value = entries.values().re(p);
                rotated.add(i, j, turn.cos() * value);
                if (turn.partner() != line) {
                    rotated.add(byRows ? turn.partner() : i, byRows ? j : turn.partner(), turn.sin() * value);
                }
            }
        }
        return rotated.build();
    }

    /** Finds the line a partner among those not yet seen, and notes the partner's turn. */
    private static Turn pair(int line, int order, Map<Integer, Turn> turns, Rng rng) {
        int partner;
        do {
            partner = (int) (rng.rand() * order);
        } while (partner == line || turns.containsKey(partner));
        double angle = 2 * Math.PI * rng.rand();
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        turns.put(partner, new Turn(line, cos, -sin));
        return new Turn(partner, cos, sin);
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
