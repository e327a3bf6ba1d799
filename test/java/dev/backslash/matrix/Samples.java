package dev.backslash.matrix;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Small matrices of every kind and element type, and plain references to compare results with. */
final class Samples {
    private Samples() {}

    interface Entry {
        Complex at(int i, int j);
    }

    static List<Matrix> ofEveryKind(int rows, int columns, long seed) {
        List<Matrix> samples = new ArrayList<>();
        for (ElementType type : ElementType.values()) {
            samples.add(randomDense(type, rows, columns, seed));
            samples.add(DiagonalMatrix.of(randomDense(type, Math.min(rows, columns), 1, seed + 1), rows, columns));
            if (!type.isSingle()) {
                samples.add(randomSparse(type, rows, columns, 2, seed + 2));
            }
        }
        if (rows == columns) {
            samples.add(randomCycle(rows, seed));
        }
        return samples;
    }

    /** Square, tall, wide, vectors, a scalar and empty ones. */
    static List<Matrix> ofEveryShape() {
        return Stream.of(new int[][] {{4, 4}, {5, 3}, {3, 5}, {1, 4}, {4, 1}, {1, 1}, {0, 0}, {0, 3}, {3, 0}})
                .flatMap(shape -> ofEveryKind(shape[0], shape[1], 7).stream())
                .toList();
    }

    /** Each pair that may be combined: sparse and single do not mix. */
    static void forEachPair(List<Matrix> left, List<Matrix> right, BiConsumer<Matrix, Matrix> check) {
        for (Matrix a : left) {
            for (Matrix b : right) {
                if (!(a.isSparse() || b.isSparse())
                        || !a.elementType().promote(b.elementType()).isSingle()) {
                    try {
                        check.accept(a, b);
                    } catch (AssertionError e) {
                        throw new AssertionError(e.getMessage() + "\nfor " + a + "\nand " + b, e);
                    }
                }
            }
        }
    }

    /** Also that the result is real exactly if no imaginary part is left, and stores no zeros. */
    static void assertEntries(int rows, int columns, Entry expected, Matrix actual) {
        assertShape(rows, columns, actual);
        boolean imaginary = false;
        long nonzeros = 0;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                Complex wanted = expected.at(i, j);
                Complex found = actual.getComplex(i, j);
                double bound = 32 * actual.elementType().eps() * (1 + wanted.abs());
                assertAtMost(bound, found.minus(wanted).abs(), "the error at (" + i + ", " + j + ")");
                imaginary |= found.imag() != 0;
                nonzeros += found.abs() == 0 ? 0 : 1;
            }
        }
        assertEquals(nonzeros, actual.nnz(), "nnz");
        if (!actual.isEmpty()) {
            assertEquals(imaginary, actual.isComplex(), "complex");
        }
    }
}
