package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_cpstrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dpstrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_spstrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zpstrf_work;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Cholesky with complete pivoting, for semidefinite matrices. */
public final class LapackPivotedCholesky {
    private LapackPivotedCholesky() {}

    /** A(order, order) = L L', where L is the first {@code rank} columns of the factored array's lower triangle. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Pivots(int[] order, int rank) {}

    /** Factors the lower triangle in place, until no pivot exceeds the tolerance. A must be finite. */
    public static Pivots pstrf(DenseArray a, double tolerance) {
        Calls.requireSystem(a, a);
        int n = a.rows();
        int lda = a.stride();
        byte lower = Calls.letter(Uplo.LOWER);
        try (Scratch scratch = new Scratch()) {
            MemorySegment p = a.writable();
            MemorySegment pivots = scratch.ints(n + 1L);
            MemorySegment rank = scratch.cell();
            MemorySegment work = scratch.doubles(2L * n + 1);
            float single = (float) tolerance;
            NativeThreads.run(() -> {
                switch (a.type()) {
                    case DOUBLE -> LAPACKE_dpstrf_work(Calls.COLUMNS, lower, n, p, lda, pivots, rank, tolerance, work);
                    case SINGLE -> LAPACKE_spstrf_work(Calls.COLUMNS, lower, n, p, lda, pivots, rank, single, work);
                    case COMPLEX_DOUBLE ->
                        LAPACKE_zpstrf_work(Calls.COLUMNS, lower, n, p, lda, pivots, rank, tolerance, work);
                    case COMPLEX_SINGLE ->
                        LAPACKE_cpstrf_work(Calls.COLUMNS, lower, n, p, lda, pivots, rank, single, work);
                }
            });
            int[] order = new int[n];
            Arrays.setAll(order, k -> pivots.getAtIndex(JAVA_INT, k) - 1);
            int found = rank.get(JAVA_INT, 0);
            // LAPACK does not hold the first pivot against the tolerance.
            return new Pivots(order, found > 0 && a.re(0, 0) * a.re(0, 0) <= tolerance ? 0 : found);
        }
    }
}
