package dev.backslash.testing;

import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Warnings;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Comparisons of matrices, scaled by size and epsilon. A NaN fails each. */
public final class MatrixAssertions {
    private MatrixAssertions() {}

    /** The 1-norm, computed without the library's own norms. */
    public static double oneNorm(Matrix a) {
        return Arrays.stream(a.toDouble().abs().sum(Dimension.COLUMNS).toArray())
                .max()
                .orElse(0);
    }

    /** 20 n eps, for the largest dimension n. */
    public static double tolerance(Matrix a) {
        return 20.0
                * Math.max(1, Math.max(a.rows(), a.columns()))
                * a.elementType().eps();
    }

    public static void assertShape(int rows, int columns, Matrix actual) {
        assertEquals(rows + "x" + columns, actual.rows() + "x" + actual.columns(), "shape");
    }

    /** Equal shapes and entries; here NaN equals NaN. */
    public static void assertIdentical(Matrix expected, Matrix actual) {
        assertShape(expected.rows(), expected.columns(), actual);
        if (!Matrices.isequal(expected, actual)) {
            assertArrayEquals(expected.real().toArray(), actual.real().toArray(), Double.MIN_VALUE, "real parts");
            assertArrayEquals(expected.imag().toArray(), actual.imag().toArray(), Double.MIN_VALUE, "imaginary parts");
        }
    }

    /** norm(actual - expected) is at most 20 n eps norm(expected). */
    public static void assertClose(Matrix expected, Matrix actual) {
        assertClose(expected, actual, Math.max(tolerance(expected), tolerance(actual)));
    }

    public static void assertClose(Matrix expected, Matrix actual, double relativeError) {
        assertShape(expected.rows(), expected.columns(), actual);
        assertAtMost(
                relativeError * oneNorm(expected), oneNorm(actual.toDouble().minus(expected.toDouble())), "the error");
    }

    /** norm(B - A X) / (norm(A) norm(X) + norm(B)). */
    public static double backwardError(Matrix a, Matrix x, Matrix b) {
        double residual = oneNorm(b.toDouble().minus(a.toDouble().times(x.toDouble())));
        return residual == 0 ? 0 : residual / (oneNorm(a) * oneNorm(x) + oneNorm(b));
    }

    public static void assertSolves(Matrix a, Matrix x, Matrix b) {
        assertShape(a.columns(), b.columns(), x);
        assertAtMost(Math.max(tolerance(a), tolerance(x)), backwardError(a, x, b), "the backward error");
    }

    /** Q' Q = I. */
    public static void assertOrthonormal(Matrix q) {
        assertClose(Matrices.eye(q.columns()).full(), q.adjoint().times(q), tolerance(q));
    }

    public static void assertAtMost(double bound, double actual, String what) {
        assertTrue(actual <= bound, () -> what + " is " + actual + ", above " + bound);
    }

    /** Asserts that the block issues exactly the warnings with these identifiers, and returns its result. */
    public static <T> T assertWarns(List<String> identifiers, Supplier<T> block) {
        List<String> seen = new ArrayList<>();
        T result = Warnings.collect(warning -> seen.add(warning.identifier()), block);
        assertEquals(identifiers, seen, "warnings");
        return result;
    }

    public static <T> T assertSilent(Supplier<T> block) {
        return assertWarns(List.of(), block);
    }

    /** Asserts that the block throws the given type with a message that holds {@code words}. */
    public static <T extends Throwable> T assertRefused(Class<T> type, String words, Runnable block) {
        T thrown = assertThrows(type, block::run);
        assertTrue(thrown.getMessage().contains(words), () -> "'" + thrown.getMessage() + "' lacks '" + words + "'");
        return thrown;
    }
}
