package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertOrthonormal;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomOfRank;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.Orders;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QrUpdateTest {
    private static final List<QrOptions> SIZES =
            List.of(QrOptions.defaults(), QrOptions.defaults().economy());

    private static void assertFactors(Matrix a, QrOptions size, QrResult f) {
        assertEquals(size.rowsOfR(a), f.q().columns());
        FactorIdentities.assertQr(a, f);
    }

    private static int[] allBut(int count, int... left) {
        return IntStream.range(0, count)
                .filter(k -> Arrays.stream(left).noneMatch(j -> j == k))
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void addsALowRankTerm(ElementType type) {
        for (int[] shape : FactorIdentities.SHAPES) {
            Matrix a = randomDense(type, shape[0], shape[1], 1);
            Matrix v = randomDense(type, shape[1], 2, 3);
            for (QrOptions size : SIZES) {
                QrResult f = Factor.qr(a, size);
                // New directions, directions already in the span of Q, and none.
                for (Matrix u : List.of(randomDense(type, shape[0], 2, 2), a.times(v), Matrices.zeros(shape[0], 2))) {
                    assertFactors(a.plus(u.times(v.adjoint())), size, Factor.qrupdate(f.q(), f.r(), u, v));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void insertsAndDeletesColumns(ElementType type) {
        for (int m : new int[] {0, 1, 4, 6, 7, 12}) {
            Matrix unitColumns = Matrices.eye(m, 3, type).full();
            for (Matrix b : List.of(
                    randomDense(type, m, 6, m),
                    randomOfRank(type, m, 6, 2, m),
                    Matrices.horzcat(unitColumns, unitColumns))) {
                for (int[] j : new int[][] {{}, {0}, {3}, {5}, {4, 0, 5}, {5, 4, 3, 2, 1, 0}}) {
                    int[] rows = Orders.range(0, m);
                    Matrix a = b.subMatrix(rows, allBut(6, j));
                    for (QrOptions size : SIZES) {
                        QrResult small = Factor.qr(a, size);
                        assertFactors(b, size, Factor.qrinsert(small.q(), small.r(), j, b.subMatrix(rows, j)));
                        QrResult large = Factor.qr(b, size);
                        QrResult reduced = Factor.qrdelete(large.q(), large.r(), j);
                        assertEquals(
                                large.q().isSquare() ? m : a.columns(),
                                reduced.q().columns());
                        assertOrthonormal(reduced.q());
                        FactorIdentities.assertUpper(reduced.r());
                        assertAtMost(
                                tolerance(b) * oneNorm(b),
                                oneNorm(reduced.q().times(reduced.r()).minus(a)),
                                "the error");
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void insertsAndDeletesRows(ElementType type) {
        for (int[] shape : new int[][] {{1, 1}, {1, 3}, {3, 0}, {5, 5}, {7, 3}, {3, 7}}) {
            Matrix b = randomDense(type, shape[0], shape[1], 1);
            for (int i = 0; i < shape[0]; i++) {
                Matrix a = b.subMatrix(allBut(shape[0], i), Orders.range(0, shape[1]));
                QrResult small = Factor.qr(a);
                QrResult large = Factor.qr(b);
                assertFactors(b, QrOptions.defaults(), Factor.qrinsertRow(small.q(), small.r(), i, b.row(i)));
                assertFactors(a, QrOptions.defaults(), Factor.qrdeleteRow(large.q(), large.r(), i));
            }
        }
    }

    @Test
    void badInput() {
        QrResult f = Factor.qr(matrix("1 2; 3 4; 5 7"), QrOptions.defaults().economy());
        Matrix x = matrix("1; 2; 4");
        assertRefused(InvalidArgumentException.class, "square", () -> Factor.qrdeleteRow(f.q(), f.r(), 0));
        assertRefused(InvalidArgumentException.class, "twice", () -> Factor.qrdelete(f.q(), f.r(), 1, 1));
        assertRefused(InvalidArgumentException.class, "out of range", () -> Factor.qrinsert(f.q(), f.r(), 3, x));
        assertRefused(InvalidArgumentException.class, "3x1", () -> Factor.qrinsert(f.q(), f.r(), 0, x.transpose()));
        assertRefused(InvalidArgumentException.class, "V is 3x1", () -> Factor.qrupdate(f.q(), f.r(), x, x));
        assertTrue(Double.isNaN(
                Factor.qrinsert(f.q(), f.r(), 0, x.times(Double.NaN)).r().get(0, 0)));
    }
}
