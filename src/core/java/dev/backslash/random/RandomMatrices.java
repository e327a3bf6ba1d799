package dev.backslash.random;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.Assembly;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** Random sparse matrices. Each draws from the uniform stream of the generator that it is given. */
public final class RandomMatrices {
    private RandomMatrices() {}

    /** {@return {@code sprand(rows, columns, density)}: {@code round(density * rows * columns)} entries, uniform on (0, 1)} */
    public static SparseMatrix sprand(int rows, int columns, double density, Rng rng) {
        long count = entryCount(rows, columns, density);
        try (Scratch scratch = new Scratch()) {
            MemorySegment places = scratch.longs(count);
            synchronized (rng) {
                Bits bits = rng.bits(Distribution.UNIFORM);
                try (Scratch table = new Scratch()) {
                    Shuffle shuffle = new Shuffle(bits, (long) rows * columns, count, table);
                    for (long k = 0; k < count; k++) {
                        places.setAtIndex(JAVA_LONG, k, shuffle.next());
                    }
                }
                Scattered entries = new Scattered(rows, count, places, bits);
                return Storage.matrix(Assembly.of(ElementType.DOUBLE, rows, columns, entries, Assembly.Repeats.SUM));
            }
        }
    }

    /** Entries at the given places of A(:), whose values are drawn as they are asked for. */
    private record Scattered(int rows, long count, MemorySegment places, Bits bits) implements Assembly.Entries {
        @Override
        public int row(long k) {
            return (int) (places.getAtIndex(JAVA_LONG, k) % rows);
        }

        @Override
        public int column(long k) {
            return (int) (places.getAtIndex(JAVA_LONG, k) / rows);
        }

        @Override
        public void copyValue(long k, Elements target, long p) {
            target.set(p, bits.uniform(), 0);
        }
    }

    /** {@return {@code sprand(S)}: entries uniform on (0, 1) wherever S is not zero} */
    public static SparseMatrix sprand(Matrix pattern, Rng rng) {
        SparseArray entries = Storage.sparse(pattern);
        Elements values = Elements.allocate(ElementType.DOUBLE, entries.count(), Allocator.MANAGED);
        synchronized (rng) {
            Bits bits = rng.bits(Distribution.UNIFORM);
            for (long p = 0; p < entries.count(); p++) {
                values.set(p, bits.uniform(), 0);
            }
        }
        return Storage.matrix(entries.withValues(values));
    }

    /**
     * {@return {@code sprand(rows, columns, density, rc)}: a matrix whose largest singular value is 1 and whose smallest is
     * rc} Random plane rotations spread a diagonal matrix until it has at least the given density.
     */
    public static SparseMatrix sprand(int rows, int columns, double density, double rc, Rng rng) {
        Objects.requireNonNull(rng, "rng");
        long count = entryCount(rows, columns, density);
        if (!(rc >= 0 && rc <= 1)) {
            throw new InvalidArgumentException("sprand: rc must be from 0 to 1, but is " + rc);
        }
        int rank = Math.min(rows, columns);
        Elements values = Elements.allocate(ElementType.DOUBLE, rank, Allocator.MANAGED);
        for (int k = 0; k < rank; k++) {
            values.set(k, k == rank - 1 ? rc : k == 0 ? 1 : rc + (1 - rc) * rng.rand(), 0);
        }
        return Rotations.spread(Storage.diagonal(rows, columns, values).sparse(), count, rng);
    }

    /** {@return {@code sprand(rows, columns, density, rc)} for a vector rc: the singular values, of which the rest are 0} */
    public static SparseMatrix sprand(int rows, int columns, double density, double[] singularValues, Rng rng) {
        Objects.requireNonNull(rng, "rng");
        long count = entryCount(rows, columns, density);
        Matrix values = Matrices.vector(singularValues);
        Checks.finite("sprand", "the singular values", values);
        if (singularValues.length > Math.min(rows, columns)) {
            throw new InvalidArgumentException("sprand: a " + rows + "x" + columns + " matrix cannot have "
                    + singularValues.length + " singular values");
        }
        return Rotations.spread(DiagonalMatrix.of(values, rows, columns).sparse(), count, rng);
    }

    private static long entryCount(int rows, int columns, double density) {
        Checks.shape("sprand", rows, columns);
        if (!(density >= 0 && density <= 1)) {
            throw new InvalidArgumentException("sprand: the density must be from 0 to 1, but is " + density);
        }
        long places = (long) rows * columns;
        long count = Math.min(Math.round(density * (double) places), places);
        Checks.memory("sprand", 12.0 * count + 8.0 * columns);
        return count;
    }

    /** {@return {@code gallery("wathen", nx, ny)}: {@link Gallery#wathen} with the densities {@code 100 * rand(nx, ny)}} */
    public static SparseMatrix wathen(int nx, int ny, Rng rng) {
        if (nx < 1 || ny < 1) {
            throw new InvalidArgumentException("wathen: nx and ny must be positive, but are " + nx + " and " + ny);
        }
        Checks.memory("wathen", 64 * 12.0 * nx * ny);
        return Gallery.wathen(rng.rand(nx, ny).times(100));
    }
}
