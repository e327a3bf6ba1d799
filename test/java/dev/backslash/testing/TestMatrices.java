package dev.backslash.testing;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Seeded inputs for tests. */
public final class TestMatrices {
    private TestMatrices() {}

    /** A dense real matrix from text such as {@code "1 2; 3 Inf"}. */
    public static DenseMatrix matrix(String text) {
        return Matrices.of(Arrays.stream(text.split(";", -1))
                .map(row -> Arrays.stream(row.strip().split(" +", -1))
                        .mapToDouble(word -> Double.parseDouble(word.replace("Inf", "Infinity")))
                        .toArray())
                .toArray(double[][]::new));
    }

    /** Normally distributed entries. */
    public static DenseMatrix randomDense(ElementType type, int rows, int columns, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DenseArray array = DenseArray.allocate(type, rows, columns, Allocator.MANAGED);
        for (long k = 0; k < (long) rows * columns; k++) {
            array.elements().set(k, random.nextGaussian(), random.nextGaussian());
        }
        return Storage.matrixAsIs(array);
    }

    /** About {@code perColumn} normally distributed entries in each column. */
    public static SparseMatrix randomSparse(ElementType type, int rows, int columns, int perColumn, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SparseMatrix.Builder builder = SparseMatrix.builder(rows, columns);
        for (int j = 0; j < columns && rows > 0; j++) {
            for (int k = 0; k < perColumn; k++) {
                double re = random.nextGaussian();
                builder.add(random.nextInt(rows), j, Complex.of(re, type.isComplex() ? random.nextGaussian() : 0));
            }
        }
        return builder.build();
    }

    /** Exactly Hermitian, dense and well-conditioned. */
    public static Matrix randomDefinite(ElementType type, int n, long seed) {
        Matrix a = randomDense(type, n, n, seed);
        return a.plus(a.adjoint()).plus(Matrices.eye(n, n, type).times(8 + 8 * Math.sqrt(n)));
    }

    /** A product of two random factors, so of the given rank up to rounding. */
    public static Matrix randomOfRank(ElementType type, int rows, int columns, int rank, long seed) {
        return randomDense(type, rows, rank, seed).times(randomDense(type, rank, columns, seed + 1));
    }

    /** One cycle through all n places, so not its own inverse from n = 3 on. */
    public static PermutationMatrix randomCycle(int n, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] order = Orders.range(0, n);
        for (int k = n - 1; k > 0; k--) {
            int other = random.nextInt(k);
            int moved = order[other];
            order[other] = order[k];
            order[k] = moved;
        }
        return PermutationMatrix.ofRowOrder(order);
    }

    /** The Kronecker sum of tridiag(below, 2, above) on a grid of the given side. */
    public static SparseMatrix grid(int dimensions, int side, double below, double above) {
        int n = (int) Math.pow(side, dimensions);
        SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
        for (int k = 0; k < n; k++) {
            builder.add(k, k, 2.0 * dimensions);
            for (int axis = 0, step = 1; axis < dimensions; axis++, step *= side) {
                if (k / step % side > 0) {
                    builder.add(k, k - step, below).add(k - step, k, above);
                }
            }
        }
        return builder.build();
    }

    public static SparseMatrix poissonGrid(int dimensions, int side) {
        return grid(dimensions, side, -1, -1);
    }

    /** A real matrix in the given precision; for a complex type it is still real, as Octave narrows it. */
    public static Matrix inPrecision(ElementType type, Matrix a) {
        return type.isSingle() ? a.toSingle() : a.toDouble();
    }
}
