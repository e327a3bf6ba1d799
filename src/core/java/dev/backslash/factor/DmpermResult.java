package dev.backslash.factor;

import dev.backslash.internal.suitesparse.DulmageMendelsohn;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.internal.Summary;

/**
 * The Dulmage-Mendelsohn decomposition {@code [p, q, r, s, cc, rr] = dmperm(A)}. {@code C = P * A * Q} is block upper
 * triangular, and coarsely
 *
 * <pre>
 * A11 A12 A13 A14
 *  0   0  A23 A24
 *  0   0   0  A34
 *  0   0   0  A44
 * </pre>
 *
 * <p>where A12, A23 and A34 are square with no zero on their diagonals. [A11 A12] is the underdetermined part of A, A23 the
 * square part and [A34; A44] the overdetermined part. Block k of a list of bounds runs from {@code bounds[k]} up to but
 * excluding {@code bounds[k + 1]}.
 */
public final class DmpermResult {
    private final PermutationMatrix p;
    private final PermutationMatrix q;
    private final int[] rowBlocks;
    private final int[] columnBlocks;
    private final int[] coarseRows;
    private final int[] coarseColumns;

    DmpermResult(DulmageMendelsohn found) {
        p = PermutationMatrix.ofRowOrder(found.rowOrder());
        q = PermutationMatrix.ofColumnOrder(found.columnOrder());
        rowBlocks = found.rowBlocks();
        columnBlocks = found.columnBlocks();
        coarseRows = found.coarseRows();
        coarseColumns = found.coarseColumns();
    }

    /** {@return P; Octave's vector is its {@code rowOrder()}} */
    public PermutationMatrix p() {
        return p;
    }

    /** {@return Q; Octave's vector is its {@code columnOrder()}} */
    public PermutationMatrix q() {
        return q;
    }

    /**
     * {@return {@code r}: the bounds of the rows of the diagonal blocks of C} These are the underdetermined part, the
     * irreducible blocks of the square part, and the overdetermined part.
     */
    public int[] rowBlocks() {
        return rowBlocks.clone();
    }

    /** {@return {@code s}: the bounds of the columns of the diagonal blocks of C} */
    public int[] columnBlocks() {
        return columnBlocks.clone();
    }

    /** {@return {@code rr}: the five bounds of the coarse rows} Element 3 is the structural rank. */
    public int[] coarseRows() {
        return coarseRows.clone();
    }

    /** {@return {@code cc}: the five bounds of the coarse columns} */
    public int[] coarseColumns() {
        return coarseColumns.clone();
    }

    @Override
    public String toString() {
        return Summary.of(this)
                .with("p", p)
                .with("q", q)
                .with("blocks", rowBlocks.length - 1)
                .with("sprank", coarseRows[3])
                .toString();
    }
}
