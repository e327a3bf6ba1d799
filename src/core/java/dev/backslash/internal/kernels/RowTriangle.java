package dev.backslash.internal.kernels;

import static dev.backslash.bindings.KrylovKernels.backslash_krylov_lay_out;
import static dev.backslash.bindings.KrylovKernels.backslash_krylov_substitute;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/** A sparse triangular matrix laid out for many substitutions; see krylov.h. */
public final class RowTriangle {
    private final ElementType type;
    private final int n;
    private final int backward;
    private final MemorySegment scales;
    private final MemorySegment links;
    private final MemorySegment lengths;
    private final MemorySegment columns;
    private final MemorySegment entries;

    /** op(T), for a square triangular T that stores its whole diagonal. */
    public RowTriangle(Uplo uplo, Op op, SparseArray t, Allocator memory) {
        type = t.type();
        n = t.columns();
        int upper = uplo == Uplo.UPPER ? 1 : 0;
        int adjoint = op == Op.ADJOINT ? 1 : 0;
        backward = upper ^ adjoint;
        scales = memory.allocate(n, type.byteSize());
        links = memory.allocate(n, type.byteSize());
        lengths = memory.ints(n);
        columns = memory.ints(t.count() - n);
        entries = memory.allocate(t.count() - n, type.byteSize());
        try (Scratch scratch = new Scratch()) {
            backslash_krylov_lay_out(
                    Elements.code(type),
                    upper,
                    adjoint,
                    n,
                    t.starts(),
                    t.indices(),
                    t.values().segment(),
                    scales,
                    links,
                    lengths,
                    columns,
                    entries,
                    scratch.longs(n));
        }
    }

    /** Whether square T is triangular in the given way, and stores its whole diagonal. */
    public static boolean accepts(Uplo uplo, SparseArray t) {
        for (int j = 0; j < t.columns(); j++) {
            if (t.start(j) == t.end(j) || t.row(uplo == Uplo.UPPER ? t.end(j) - 1 : t.start(j)) != j) {
                return false;
            }
        }
        return true;
    }

    /** x = op(T) \ b. They may be the same. */
    public void solve(DenseArray b, DenseArray x) {
        if (b.type() != type || x.type() != type || b.rows() != n || x.rows() != n) {
            throw new IllegalArgumentException("the vectors do not match the matrix");
        }
        backslash_krylov_substitute(
                Elements.code(type), backward, n, scales, links, lengths, columns, entries, b.segment(), x.writable());
    }
}
