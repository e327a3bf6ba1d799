package dev.backslash.sweep;

import static dev.backslash.testing.TestMatrices.inPrecision;

import dev.backslash.Complex;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** The ways in which the sweep makes a matrix awkward. Changes to entries keep symmetry, to get past argument checks. */
enum Damage {
    NONE,
    ALL_EMPTY,
    ALL_ONE_BY_ONE,
    ALL_TWO_BY_TWO,
    EMPTY,
    NO_ROWS,
    NO_COLUMNS,
    ONE_BY_ONE,
    EXTRA_ROW,
    EXTRA_COLUMN,
    TRANSPOSED,
    ZERO,
    RANK_ONE,
    ZERO_ROW_AND_COLUMN,
    NEGATED,
    FRACTIONAL,
    ONE_NAN,
    ALL_NAN,
    ONE_INF,
    ONE_MINUS_INF,
    ALL_INF,
    DENORMAL,
    ONE_DENORMAL,
    HUGE,
    ONE_HUGE;

    /** Whether every matrix of the call is changed alike, so that they still conform. */
    boolean strikesAll() {
        return this == ALL_EMPTY || this == ALL_ONE_BY_ONE || this == ALL_TWO_BY_TWO;
    }

    /** The sizes of denormal and huge numbers depend on whether the matrix is to be single. */
    Matrix to(Matrix a, boolean single, Random random) {
        int m = a.rows();
        int n = a.columns();
        int i = random.nextInt(Math.max(m, 1));
        int j = random.nextBoolean() ? Math.min(i, n - 1) : random.nextInt(Math.max(n, 1));
        double denormal = single ? 1e-42 : 1e-315;
        double huge = single ? 3e38 : 1.7e308;
        Matrix damaged = switch (this) {
            case NONE -> a;
            case ALL_EMPTY -> shrunk(a, 0);
            case ALL_ONE_BY_ONE -> shrunk(a, 1);
            case ALL_TWO_BY_TWO -> shrunk(a, 2);
            case EMPTY -> resized(a, 0, 0);
            case NO_ROWS -> resized(a, 0, n);
            case NO_COLUMNS -> resized(a, m, 0);
            case ONE_BY_ONE -> resized(a, 1, 1);
            case EXTRA_ROW -> resized(a, m + 1, n);
            case EXTRA_COLUMN -> resized(a, m, n + 1);
            case TRANSPOSED -> a.transpose();
            case ZERO -> Matrices.zeros(m, n);
            case RANK_ONE -> Matrices.ones(m, n);
            case ZERO_ROW_AND_COLUMN -> replaced(a, (r, c) -> r == i || (c == i && n > 1), 0);
            case NEGATED -> a.negate();
            case FRACTIONAL -> a.times(0.37);
            case ONE_NAN -> withPair(a, i, j, Double.NaN);
            case ALL_NAN -> Matrices.ones(m, n).times(Double.NaN);
            case ONE_INF -> withPair(a, i, j, Double.POSITIVE_INFINITY);
            case ONE_MINUS_INF -> withPair(a, i, j, Double.NEGATIVE_INFINITY);
            case ALL_INF -> Matrices.ones(m, n).times(Double.POSITIVE_INFINITY);
            case DENORMAL -> a.toDouble().times(denormal);
            case ONE_DENORMAL -> withPair(a, i, j, denormal);
            case HUGE -> a.toDouble().divide(largest(a)).times(huge);
            case ONE_HUGE -> withPair(a, i, j, huge);
        };
        return a.isSparse() ? damaged.sparse() : inPrecision(a.elementType(), damaged);
    }

    private static double largest(Matrix a) {
        return Arrays.stream(a.abs().toArray()).filter(x -> x > 0).max().orElse(1);
    }

    /** A vector stays a vector and a scalar a scalar. */
    private static Matrix shrunk(Matrix a, int size) {
        return resized(a, a.rows() <= 1 ? a.rows() : size, a.columns() <= 1 ? a.columns() : size);
    }

    private static Matrix resized(Matrix a, int rows, int columns) {
        if (a.isEmpty()) {
            return Matrices.ones(rows, columns);
        }
        return a.subMatrix(
                IntStream.range(0, rows).map(r -> r % a.rows()).toArray(),
                IntStream.range(0, columns).map(c -> c % a.columns()).toArray());
    }

    private static Matrix withPair(Matrix a, int i, int j, double value) {
        boolean symmetric = a.isSquare() && Matrices.isequal(a, a.adjoint());
        return replaced(a, (r, c) -> (r == i && c == j) || (symmetric && r == j && c == i), value);
    }

    private static Matrix replaced(Matrix a, BiPredicate<Integer, Integer> where, double value) {
        DenseMatrix.Builder builder = DenseMatrix.builder(a.rows(), a.columns());
        for (int c = 0; c < a.columns(); c++) {
            for (int r = 0; r < a.rows(); r++) {
                builder.set(r, c, where.test(r, c) ? Complex.of(value) : a.getComplex(r, c));
            }
        }
        return builder.build();
    }
}
