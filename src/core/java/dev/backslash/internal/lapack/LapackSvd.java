package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_cgelsd_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_cgesdd_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgelsd_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgesdd_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sgelsd_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_sgesdd_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgelsd_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgesdd_work;
import static dev.backslash.internal.lapack.Calls.COLUMNS;
import static dev.backslash.internal.lapack.Calls.letter;

import dev.backslash.ElementType;
import dev.backslash.NumericalException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/** The singular value decomposition, by divide and conquer. Both routines destroy A, and can hang unless it is finite. */
public final class LapackSvd {
    private LapackSvd() {}

    /** Which singular vectors to compute. */
    public enum Vectors {
        NONE,
        /** The first min(m, n) of each side. */
        ECONOMY,
        FULL
    }

    /** A = U diag(s) V', with s real and descending. U and V' are empty when not asked for. */
    public record Factors(DenseArray u, Elements s, DenseArray vAdjoint) {}

    public static Factors gesdd(DenseArray a, Vectors vectors, Allocator memory) {
        ElementType type = a.type();
        int m = a.rows();
        int n = a.columns();
        double k = Math.min(m, n);
        double larger = Math.max(m, n);
        boolean none = vectors == Vectors.NONE;
        int least = Calls.length("gesdd", none ? 3 * k + Math.max(larger, 7 * k) : 4 * k * k + 7 * k + larger);
        int realLength = Calls.length(
                "gesdd", !type.isComplex() ? 0 : none ? 7 * k : k * Math.max(5 * k + 5, 2 * larger + 2 * k + 1));
        int uColumns = none ? 0 : vectors == Vectors.FULL ? m : (int) k;
        int vColumns = none ? 0 : vectors == Vectors.FULL ? n : (int) k;
        DenseArray u = DenseArray.identity(type, m, uColumns, memory);
        DenseArray v = DenseArray.identity(type, vColumns, n, memory);
        Elements values = Elements.allocate(type.real(), (long) k, memory);
        if (a.isEmpty()) {
            return new Factors(u, values, v);
        }
        Calls.require(DenseKernels.allFinite(a));
        byte job = letter(none ? 'N' : vectors == Vectors.FULL ? 'A' : 'S');
        MemorySegment x = a.writable();
        MemorySegment s = values.segment();
        MemorySegment pu = u.segment();
        MemorySegment pv = v.segment();
        int lda = a.stride();
        int ldu = u.stride();
        int ldv = v.stride();
        try (Scratch scratch = new Scratch()) {
            MemorySegment ints = scratch.ints(8L * (long) k);
            MemorySegment reals = Calls.work(type.real(), realLength, scratch);
            requireConverged(Calls.withWorkspace("gesdd", type, least, (work, length) -> switch (type) {
                case DOUBLE -> LAPACKE_dgesdd_work(COLUMNS, job, m, n, x, lda, s, pu, ldu, pv, ldv, work, length, ints);
                case SINGLE -> LAPACKE_sgesdd_work(COLUMNS, job, m, n, x, lda, s, pu, ldu, pv, ldv, work, length, ints);
                case COMPLEX_DOUBLE ->
                    LAPACKE_zgesdd_work(COLUMNS, job, m, n, x, lda, s, pu, ldu, pv, ldv, work, length, reals, ints);
                case COMPLEX_SINGLE ->
                    LAPACKE_cgesdd_work(COLUMNS, job, m, n, x, lda, s, pu, ldu, pv, ldv, work, length, reals, ints);
            }));
        }
        return new Factors(u, values, v);
    }

    /**
     * Overwrites the first n rows of a finite B, which has max(m, n), with the minimum-norm least-squares solution.
     * Singular values up to eps / 2 times the largest count as zero.
     */
    public static void gelsd(DenseArray a, DenseArray b) {
        ElementType type = a.type();
        int m = a.rows();
        int n = a.columns();
        int r = b.columns();
        Calls.require(b.type() == type && b.rows() == Math.max(m, n) && !a.isEmpty() && r > 0);
        Calls.require(DenseKernels.allFinite(a) && DenseKernels.allFinite(b));
        double k = Math.min(m, n);
        // The documented bounds, with subproblems of order 25 and at most 32 levels.
        double tree = 12 * k + 50 * k + 8 * 32 * k + 26 * 26;
        int least = Calls.length("gelsd", tree + k * r + Math.max(m, n) + r + (n > m ? k * k + 4 * k : 0));
        int realLength = Calls.length("gelsd", type.isComplex() ? tree + 77.0 * r + Math.max(m, n) * (1.0 + r) : 0);
        MemorySegment x = a.writable();
        MemorySegment y = b.writable();
        int lda = a.stride();
        int ldb = b.stride();
        try (Scratch scratch = new Scratch()) {
            MemorySegment s = Calls.work(type.real(), (long) k, scratch);
            MemorySegment rank = scratch.cell();
            MemorySegment ints = scratch.ints((3 * 32 + 11) * (long) k);
            MemorySegment reals = Calls.work(type.real(), realLength, scratch);
            requireConverged(Calls.withWorkspace("gelsd", type, least, (work, length) -> switch (type) {
                case DOUBLE -> LAPACKE_dgelsd_work(COLUMNS, m, n, r, x, lda, y, ldb, s, -1, rank, work, length, ints);
                case SINGLE -> LAPACKE_sgelsd_work(COLUMNS, m, n, r, x, lda, y, ldb, s, -1, rank, work, length, ints);
                case COMPLEX_DOUBLE ->
                    LAPACKE_zgelsd_work(COLUMNS, m, n, r, x, lda, y, ldb, s, -1, rank, work, length, reals, ints);
                case COMPLEX_SINGLE ->
                    LAPACKE_cgelsd_work(COLUMNS, m, n, r, x, lda, y, ldb, s, -1, rank, work, length, reals, ints);
            }));
        }
    }

    private static void requireConverged(int info) {
        if (info != 0) {
            throw new NumericalException("backslash:no-convergence", "svd: the iteration failed to converge");
        }
    }
}
