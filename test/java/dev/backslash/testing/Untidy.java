package dev.backslash.testing;

import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Seeded patterns and scalings of the kinds that users bring: dense rows and columns, components, mixed units. */
public final class Untidy {
    private Untidy() {}

    public static Matrix diagonal(int n, IntToDoubleFunction entry) {
        SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, entry.applyAsDouble(i));
        }
        return builder.build();
    }

    /** A sparse diagonal of powers of two, with exponents up to the given one either way. */
    public static Matrix units(int n, int exponent, long seed) {
        Random random = new Random(seed);
        return diagonal(n, _ -> Math.scalb(1.0, random.nextInt(2 * exponent + 1) - exponent));
    }

    /** The inverse of a sparse diagonal. */
    public static Matrix inverse(Matrix diagonal) {
        return diagonal(diagonal.rows(), i -> 1 / diagonal.get(i, i));
    }

    /** The differences along a path of n nodes: (n - 1)×n. */
    public static Matrix differences(int n) {
        SparseMatrix.Builder builder = SparseMatrix.builder(n - 1, n);
        for (int i = 0; i + 1 < n; i++) {
            builder.add(i, i, -1.0).add(i, i + 1, 1.0);
        }
        return builder.build();
    }

    /** The differences along the edges of a square grid. */
    public static Matrix gradient(int side) {
        Matrix identity = Matrices.speye(side);
        return Matrices.vertcat(Matrices.kron(identity, differences(side)), Matrices.kron(differences(side), identity));
    }

    /** G' G, a Laplacian with no boundary if G holds differences. */
    public static Matrix gram(Matrix g) {
        return g.adjoint().times(g);
    }

    /** [A columns; rows corner], sparse. */
    public static Matrix bordered(Matrix a, Matrix columns, Matrix rows, Matrix corner) {
        return Matrices.vertcat(Matrices.horzcat(a, columns), Matrices.horzcat(rows, corner))
                .sparse();
    }

    /** A bordered by a row and a column of ones. */
    public static Matrix bordered(Matrix a, double corner) {
        Matrix ones = Matrices.ones(a.rows(), 1);
        return bordered(a, ones, ones.transpose(), Matrices.vector(corner));
    }

    /** A(p, p) for the p that moves the last row and column to the given place. */
    public static Matrix withLastAt(Matrix a, int place) {
        int n = a.rows();
        int[] order = IntStream.range(0, n)
                .map(k -> k == place ? n - 1 : k < place ? k : k - 1)
                .toArray();
        return a.subMatrix(order, order);
    }

    /** Wilkinson's matrix, whose last column grows by 1 + below at each step of partial pivoting. */
    public static Matrix growing(int n, double below) {
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            Arrays.fill(a[i], 0, i, -below);
            a[i][i] = 1;
            a[i][n - 1] = 1;
        }
        return Matrices.of(a);
    }
}
