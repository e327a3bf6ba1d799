package dev.backslash.spectral;

import static dev.backslash.spectral.Structures.*;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertOrthonormal;
import static dev.backslash.testing.TestMatrices.randomOfRank;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.solve.Solve;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Singular values of matrices that were made untidy in a way whose effect is known. */
class UntidySvdsTest {
    private static final Target SM = Target.smallestMagnitude();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 8));
    }

    private static void expect(double[] ascending, Matrix a, Target target) {
        SvdsResult result = Warnings.ignore(() -> Singular.svds(a, ascending.length, target));
        String what = a.rows() + "x" + a.columns() + " " + target + ", converged: " + result.converged();
        assertValues(ascending, magnitudes(result.values()), what);
        assertTrue(result.converged(), what);
        assertOrthonormal(result.u());
        assertOrthonormal(result.v());
    }

    private static Matrix dressed(Matrix a, int seed) {
        Matrix typed = seed % 2 == 1 ? a.times(Complex.I) : a;
        Matrix turned = seed % 3 == 1 ? typed.transpose() : typed;
        return seed % 5 == 2 ? turned.full() : turned;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPenaltyRemovesItsRowAndColumn(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = seed % 4 == 3 ? 14 : 50;
        double penalty = seed % 7 < 4 ? 1e30 : 1e14;
        Matrix square =
                joined(freeBody(n / 2, random), seed % 8 < 4 ? freeBody(n / 2, random) : heldBody(n / 2, random));
        int at = random.nextInt(n / 2);
        for (Matrix k : List.of(
                square, Matrices.vertcat(square, square.subMatrix(0, 7, 0, n).times(0.5)))) {
            double[] all = magnitudes(Singular.singularValues(k.subMatrix(allBut(k.rows(), at), allBut(n, at))));
            Matrix a = dressed(k.withEntry(at, at, penalty), seed);
            expect(Arrays.copyOf(all, 4), a, SM);
            expect(new double[] {all[n - 3], all[n - 2], penalty}, a, Target.largestMagnitude());
            expect(new double[] {all[6]}, a, Target.nearest(all[6] * 1.0001));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void tinyColumnsGiveTinyValues(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = seed % 4 == 3 ? 14 : 50;
        Matrix k = heldBody(n, random);
        Matrix s = units(n, seed, random);
        // The least values of K S are the reciprocals of the largest of inv(S) inv(K), which the SVD finds accurately.
        double[] inverse = Singular.singularValues(reciprocal(s).times(Solve.inv(k.full())))
                .toArray();
        SvdsResult result = Warnings.ignore(() -> Singular.svds(dressed(k.times(s), seed), 2, SM));
        assertTrue(result.converged());
        assertEquals(1, result.values().get(1) * inverse[0], 1e-7);
        assertEquals(1, result.values().get(0) * inverse[1], 1e-6);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void repeatedColumnsAndJoinedComponentsAddZeros(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix part = Matrices.vertcat(heldBody(20, random), freeBody(20, random));
        Matrix repeated = Matrices.horzcat(part, part.selectColumns(3));
        Matrix whole = Matrices.kron(Matrices.speye(2 + seed % 4), repeated);
        Matrix a = whole.subMatrix(shuffled(whole.rows(), random), shuffled(whole.columns(), random));
        double[] all = magnitudes(Singular.singularValues(a));
        expect(Arrays.copyOf(all, 7), dressed(a, seed), SM);
        expect(Arrays.copyOfRange(all, all.length - 7, all.length), dressed(a, seed), Target.largestMagnitude());
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void rankAndSubspacesFollowAPowerOfTwo(ElementType type) {
        for (int rank : new int[] {5, 36}) {
            Matrix a = randomOfRank(type, 40, 36, rank, rank);
            double tol = 1e5 * type.eps();
            for (int sign : new int[] {-1, 1}) {
                double scale = Math.scalb(1.0, sign * (type.isSingle() ? 90 : 900));
                Matrix scaled = a.times(scale);
                assertEquals(rank, Singular.rank(scaled));
                assertEquals(rank, Singular.orth(scaled).columns());
                assertEquals(36 - rank, Singular.nullSpace(scaled).columns());
                assertClose(Singular.pinv(a), Singular.pinv(scaled).times(scale), tol);
                assertClose(Singular.rref(a).r(), Singular.rref(scaled).r(), tol);
            }
        }
    }
}
