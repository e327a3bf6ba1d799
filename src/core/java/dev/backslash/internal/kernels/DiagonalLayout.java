package dev.backslash.internal.kernels;

import static dev.backslash.bindings.KrylovKernels.backslash_krylov_diagonals_normalise;
import static dev.backslash.bindings.KrylovKernels.backslash_krylov_diagonals_substitute;
import static dev.backslash.bindings.KrylovKernels.backslash_krylov_diagonals_times;
import static dev.backslash.bindings.KrylovKernels.backslash_krylov_find_diagonals;
import static dev.backslash.bindings.KrylovKernels.backslash_krylov_spread;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.ElementType;
import dev.backslash.bindings.KrylovKernels;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A square sparse matrix kept by diagonals; see krylov.h. For the matrices of grids this moves fewer bytes than compressed
 * rows, and in vectors.
 */
public final class DiagonalLayout {
    private static final int MOST_DIAGONALS = 32;
    /** A substitution gains only where it can take this many rows as one vector. */
    private static final int SHORTEST_STRETCH = 8;

    private final ElementType type;
    private final int n;
    private final int count;
    private final MemorySegment shifts;
    private final MemorySegment diagonals;

    private DiagonalLayout(Op op, SparseArray a, int[] offsets, Allocator memory) {
        type = a.type();
        n = a.columns();
        count = offsets.length;
        shifts = memory.ints(count).copyFrom(MemorySegment.ofArray(offsets));
        long block = KrylovKernels.BACKSLASH_BLOCK_ROWS();
        diagonals = memory.allocate(Math.ceilDiv(n, block) * block * count, type.byteSize());
        backslash_krylov_spread(
                Elements.code(type),
                op == Op.ADJOINT ? 1 : 0,
                n,
                a.starts(),
                a.indices(),
                a.values().segment(),
                count,
                shifts,
                diagonals);
    }

    /** What sets {@code y = op(A) x} for vectors that do not overlap, if A suits this layout. */
    public static Optional<BiConsumer<DenseArray, DenseArray>> product(Op op, SparseArray a, Allocator memory) {
        return offsets(a).map(offsets -> new DiagonalLayout(op, a, offsets, memory)::times);
    }

    /** What sets {@code x = op(T) \ b}, if T suits this layout. T is triangular and stores its whole diagonal. */
    public static Optional<BiConsumer<DenseArray, DenseArray>> substitution(Op op, SparseArray t, Allocator memory) {
        return offsets(t)
                .filter(offsets -> Arrays.stream(offsets).map(Math::abs).allMatch(d -> d <= 1 || d >= SHORTEST_STRETCH))
                .map(offsets -> {
                    DiagonalLayout layout = new DiagonalLayout(op, t, offsets, memory);
                    backslash_krylov_diagonals_normalise(
                            Elements.code(t.type()),
                            layout.n,
                            layout.count,
                            Arrays.binarySearch(offsets, 0),
                            layout.diagonals);
                    return layout::substitute;
                });
    }

    /** The values of i - j at A's entries, if those diagonals are few and at least two thirds full. */
    private static Optional<int[]> offsets(SparseArray a) {
        int n = a.columns();
        if (a.rows() != n || n == 0) {
            return Optional.empty();
        }
        int most = (int) Math.min(MOST_DIAGONALS, 3 * a.count() / (2L * n));
        try (Scratch scratch = new Scratch()) {
            MemorySegment offsets = scratch.ints(most);
            int count = backslash_krylov_find_diagonals(n, a.starts(), a.indices(), most, offsets);
            return count > most
                    ? Optional.empty()
                    : Optional.of(
                            offsets.asSlice(0, (long) count * Integer.BYTES).toArray(JAVA_INT));
        }
    }

    private void times(DenseArray x, DenseArray y) {
        requireFit(x, y);
        backslash_krylov_diagonals_times(Elements.code(type), n, count, shifts, diagonals, x.segment(), y.writable());
    }

    private void substitute(DenseArray b, DenseArray x) {
        requireFit(b, x);
        backslash_krylov_diagonals_substitute(
                Elements.code(type), n, count, shifts, diagonals, b.segment(), x.writable());
    }

    private void requireFit(DenseArray x, DenseArray y) {
        if (x.type() != type || y.type() != type || x.rows() != n || y.rows() != n) {
            throw new IllegalArgumentException("the vectors do not match the matrix");
        }
    }
}
