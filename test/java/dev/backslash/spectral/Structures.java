package dev.backslash.spectral;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.Complex;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Seeded spring networks, and changes to them whose effect on the eigenvalues is known. */
final class Structures {
    private Structures() {}

    /** A chain with some cross springs, which is free to move as a whole. Its stiffnesses are exact in binary. */
    static Matrix freeBody(int n, SplittableRandom random) {
        SparseMatrix.Builder k = SparseMatrix.builder(n, n);
        for (int spring = 1; spring < n + n / 8; spring++) {
            int i = spring < n ? spring : random.nextInt(n);
            int j = spring < n ? spring - 1 : random.nextInt(n);
            double stiffness = random.nextInt(16, 64) / 32.0;
            k.add(i, i, stiffness).add(j, j, stiffness).add(i, j, -stiffness).add(j, i, -stiffness);
        }
        return k.build();
    }

    static Matrix heldBody(int n, SplittableRandom random) {
        return freeBody(n, random).plus(diagonal(n, i -> i % 17 == 0 ? 0.5 : 0));
    }

    static Matrix diagonal(int n, IntToDoubleFunction entry) {
        return Matrices.vector(IntStream.range(0, n).mapToDouble(entry).toArray())
                .diag()
                .sparse();
    }

    /** Powers of two up to 2^30 and down to 2^-30: at random, by turns, or by halves of the mesh. */
    static Matrix units(int n, int kind, SplittableRandom random) {
        return diagonal(
                n,
                i -> Math.scalb(
                        1.0,
                        switch (kind % 3) {
                            case 0 -> random.nextInt(-30, 31);
                            case 1 -> i % 2 == 0 ? 30 : -30;
                            default -> i < n / 2 ? 30 : -30;
                        }));
    }

    static Matrix reciprocal(Matrix diagonal) {
        return diagonal(diagonal.rows(), i -> 1 / diagonal.get(i, i));
    }

    /** D' A D for random phases D, which is complex and has the same eigenvalues. */
    static Matrix withPhases(Matrix a, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix turned = diagonal(a.rows(), _ -> random.nextInt(2));
        Matrix d = Matrices.speye(a.rows()).minus(turned).plus(turned.times(Complex.I));
        return d.adjoint().times(a).times(d);
    }

    static Matrix joined(Matrix a, Matrix b) {
        return Matrices.vertcat(
                Matrices.horzcat(a, Matrices.sparse(a.rows(), b.columns())),
                Matrices.horzcat(Matrices.sparse(b.rows(), a.columns()), b));
    }

    static int[] shuffled(int n, SplittableRandom random) {
        return random.ints(0, n).distinct().limit(n).toArray();
    }

    static int[] allBut(int n, int... left) {
        return IntStream.range(0, n)
                .filter(i -> Arrays.stream(left).noneMatch(j -> j == i))
                .toArray();
    }

    static double[] magnitudes(Matrix values) {
        return Arrays.stream(EigsAssertions.entries(values))
                .mapToDouble(Complex::abs)
                .sorted()
                .toArray();
    }

    /** Each value has seven digits, or is within 1e-11 of zero with the expected one. */
    static void assertValues(double[] expected, double[] found, String what) {
        assertEquals(expected.length, found.length, what);
        for (int j = 0; j < expected.length; j++) {
            double error = Double.isFinite(expected[j]) ? 1e-7 * Math.abs(expected[j]) : 0;
            assertEquals(
                    expected[j],
                    found[j],
                    Math.abs(expected[j]) < 1e-13 ? 1e-11 : error,
                    () -> what + ": " + Arrays.toString(found));
        }
    }
}
