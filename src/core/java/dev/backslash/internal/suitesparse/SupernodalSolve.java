package dev.backslash.internal.suitesparse;

import static dev.backslash.bindings.Supernodal.backslash_supernodal_solve;

import dev.backslash.bindings.cholmod_factor_struct;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.load.ThreadCount;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/** Solves for one column with a complete CHOLMOD factor, by a kernel that needs no BLAS and no native thread. */
final class SupernodalSolve {
    private static final int MOST_PARTS = 8;
    private static final long ENTRIES_PER_PART = 100_000;

    private SupernodalSolve() {}

    /** Sets x = A \ b and returns true, if the factor is supernodal and b is one column. Both must match the factor. */
    static boolean tryOn(MemorySegment factor, DenseArray b, DenseArray x) {
        long n = cholmod_factor_struct.n(factor);
        if (b.columns() != 1
                || cholmod_factor_struct.is_super(factor) == 0
                || cholmod_factor_struct.minor(factor) < n) {
            return false;
        }
        if (x.rows() != n || x.columns() != 1 || x.type() != b.type()) {
            throw new IllegalArgumentException("X does not match B");
        }
        long count = cholmod_factor_struct.nsuper(factor);
        int parts = Math.clamp(
                cholmod_factor_struct.xsize(factor) / ENTRIES_PER_PART, 1, Math.min(ThreadCount.get(), MOST_PARTS));
        try (Scratch scratch = new Scratch()) {
            backslash_supernodal_solve(
                    Elements.code(b.type()),
                    n,
                    count,
                    cholmod_factor_struct.super_(factor),
                    cholmod_factor_struct.pi(factor),
                    cholmod_factor_struct.px(factor),
                    cholmod_factor_struct.s(factor),
                    cholmod_factor_struct.x(factor),
                    cholmod_factor_struct.Perm(factor),
                    b.segment(),
                    x.writable(),
                    parts,
                    scratch.allocate(2 * n * parts, b.type().byteSize()),
                    scratch.ints(2 * count));
        }
        return true;
    }
}
