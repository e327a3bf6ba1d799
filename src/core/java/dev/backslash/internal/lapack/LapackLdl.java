package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_chetrf_rk_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dsytrf_rk_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_ssytrf_rk_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zhetrf_rk_work;
import static dev.backslash.internal.lapack.Calls.COLUMNS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/** Dense LDL' of a Hermitian matrix, with rook pivoting. Only the lower triangle is read or written. */
public final class LapackLdl {
    private LapackLdl() {}

    /**
     * A(order, order) = L D L', in place, for a finite A; returns the order. A is left with D's diagonal and, below it, L.
     * {@code subdiagonal} receives D(k + 1, k) for each column k.
     */
    public static int[] hetrfRook(DenseArray a, Elements subdiagonal) {
        Calls.requireSystem(a, a);
        int n = a.rows();
        Calls.require(subdiagonal.type() == a.type() && subdiagonal.count() == n);
        if (n == 0) {
            return new int[0];
        }
        try (Scratch scratch = new Scratch()) {
            MemorySegment pivots = scratch.ints(n);
            MemorySegment x = a.writable();
            MemorySegment e = subdiagonal.clear().writable();
            byte lower = Calls.letter(Uplo.LOWER);
            int lda = a.stride();
            Calls.withWorkspace("hetrf_rk", a.type(), n, (work, length) -> switch (a.type()) {
                case DOUBLE -> LAPACKE_dsytrf_rk_work(COLUMNS, lower, n, x, lda, e, pivots, work, length);
                case SINGLE -> LAPACKE_ssytrf_rk_work(COLUMNS, lower, n, x, lda, e, pivots, work, length);
                case COMPLEX_DOUBLE -> LAPACKE_zhetrf_rk_work(COLUMNS, lower, n, x, lda, e, pivots, work, length);
                case COMPLEX_SINGLE -> LAPACKE_chetrf_rk_work(COLUMNS, lower, n, x, lda, e, pivots, work, length);
            });
            // The sign only marks a 2×2 block; the interchanges are those of an LU.
            for (int k = 0; k < n; k++) {
                pivots.setAtIndex(JAVA_INT, k, Math.abs(pivots.getAtIndex(JAVA_INT, k)));
            }
            return LapackLu.rowOrder(pivots, n, n);
        }
    }
}
