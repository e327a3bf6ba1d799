package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.Orders;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SparseQrTest {
    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void factorsEveryShapeAndRankInEveryForm(ElementType type) {
        for (int[] shape : FactorIdentities.SHAPES) {
            for (int perColumn : new int[] {0, 1, 4}) {
                Matrix a = randomSparse(type, shape[0], shape[1], perColumn, perColumn);
                Matrix b =
                        randomDense(perColumn == 1 ? ElementType.DOUBLE : ElementType.COMPLEX_DOUBLE, shape[0], 2, 3);
                for (QrOptions options : FactorIdentities.QR_FORMS) {
                    QrResult f = Factor.qr(a, options);
                    assertShape(options.rowsOfR(a), shape[1], f.r());
                    FactorIdentities.assertQr(a, f);
                    FactorIdentities.assertQless(a, b, Factor.qr(a, b, options));
                    assertClose(f.r(), Factor.qless(a, options).r());
                    if (!options.isPivoted) {
                        assertArrayEquals(Orders.range(0, shape[1]), f.p().columnOrder());
                    }
                }
            }
        }
    }

    @Test
    void aLargeMatrixStaysSparse() {
        Matrix a = poissonGrid(2, 100);
        long reordered = Factor.qless(a, QrOptions.defaults().pivoted()).r().nnz();
        assertTrue(reordered < Factor.qless(a, QrOptions.defaults()).r().nnz() / 2);
    }

    @Test
    void badInput() {
        assertRefused(
                InvalidArgumentException.class,
                "NaN",
                () -> Factor.qr(matrix("1 Inf; 2 3").sparse()));
        assertFalse(Checks.isFinite(
                Factor.qr(matrix("1 2; 2 3").sparse(), matrix("NaN; 1")).c()));
    }
}
