package dev.backslash.internal.kernels;

import static dev.backslash.bindings.Kernels.backslash_tridiagonal_eliminate;
import static dev.backslash.bindings.Kernels.backslash_tridiagonal_substitute;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import java.util.Optional;

/** A tridiagonal system with one right-hand side, brought to triangular form in one pass. It keeps no factors. */
public final class TridiagonalSystem {
    /** A column for each row of the form: two entries and the right-hand side. */
    private final DenseArray rows;

    private TridiagonalSystem(DenseArray rows) {
        this.rows = rows;
    }

    /**
     * Reads the three middle diagonals of a square A that is not empty. Empty unless the elimination needs no interchange, is
     * stable, and shows that A is far from singular.
     */
    public static Optional<TridiagonalSystem> of(SparseArray a, DenseArray b, Allocator memory) {
        TridiagonalSystem system = new TridiagonalSystem(DenseArray.allocate(a.type(), 3, a.columns(), memory));
        system.requireFit(b);
        int regular = backslash_tridiagonal_eliminate(
                Elements.code(a.type()),
                a.columns(),
                a.starts(),
                a.indices(),
                a.values().segment(),
                b.segment(),
                system.rows.writable());
        return regular != 0 ? Optional.of(system) : Optional.empty();
    }

    /** x = A \ b. */
    public void solve(DenseArray x) {
        requireFit(x);
        backslash_tridiagonal_substitute(Elements.code(rows.type()), rows.columns(), rows.segment(), x.writable());
    }

    private void requireFit(DenseArray x) {
        if (x.type() != rows.type() || x.rows() != rows.columns() || x.columns() != 1 || x.isEmpty()) {
            throw new IllegalArgumentException("the vector does not match the matrix");
        }
    }
}
