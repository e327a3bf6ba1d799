package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertOrthonormal;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomOfRank;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DenseQrTest {
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void factorsEveryShapeInEveryForm(ElementType type) {
        for (int[] shape : FactorIdentities.SHAPES) {
            Matrix b = randomDense(type.complex(), shape[0], 2, 3);
            for (Matrix a :
                    List.of(randomDense(type, shape[0], shape[1], 1), randomOfRank(type, shape[0], shape[1], 2, 2))) {
                for (QrOptions options : FactorIdentities.QR_FORMS) {
                    QrResult f = Factor.qr(a, options);
                    int k = options.isEconomy ? Math.min(shape[0], shape[1]) : shape[0];
                    assertShape(shape[0], k, f.q());
                    assertEquals(type.isSingle(), f.q().elementType().isSingle());
                    FactorIdentities.assertQr(a, f);
                    FactorIdentities.assertQless(a, b, Factor.qr(a, b, options));
                    assertIdentical(f.r(), f.packed().triu().subMatrix(0, k, 0, shape[1]));
                    assertClose(f.r(), Factor.qless(a, options).r());
                }
            }
        }
    }

    /** These take the recursive panels, and end in one that is not full. */
    @ParameterizedTest
    @EnumSource(ElementType.class)
    void factorsSeveralPanels(ElementType type) {
        for (int[] shape : new int[][] {{300, 210}, {210, 300}, {200, 200}}) {
            for (Matrix a :
                    List.of(randomDense(type, shape[0], shape[1], 1), randomOfRank(type, shape[0], shape[1], 5, 2))) {
                FactorIdentities.assertQr(a, Factor.qr(a));
                for (int sides : new int[] {1, 9}) {
                    Matrix b = randomDense(type, shape[0], sides, 3);
                    FactorIdentities.assertQless(a, b, Factor.qr(a, b, QrOptions.defaults()));
                }
            }
            Matrix spoilt = randomDense(type, shape[0], shape[1], 4).times(Double.NaN);
            assertTrue(Double.isNaN(Factor.qr(spoilt).r().getComplex(199, 199).real()));
        }
    }

    @ParameterizedTest
    @EnumSource(ElementType.class)
    void pivotingSortsTheDiagonal(ElementType type) {
        double[] diagonal = Factor.qr(
                        randomDense(type, 30, 20, 1), QrOptions.defaults().pivoted())
                .r()
                .diag()
                .abs()
                .toArray();
        for (int k = 1; k < diagonal.length; k++) {
            assertAtMost(diagonal[k - 1], diagonal[k], "entry " + k);
        }
    }

    @Test
    void qStaysOrthonormalWhenRIsIllConditioned() {
        QrResult f =
                Factor.qr(matrix("1 1; 1e-9 0; 0 1e-9"), QrOptions.defaults().economy());
        assertOrthonormal(f.q());
        assertEquals(Math.sqrt(2) * 1e-9, Math.abs(f.r().get(1, 1)), 1e-23);
    }

    @Test
    void badInput() {
        Matrix a = matrix("1 NaN; 2 3");
        assertTrue(Double.isNaN(Factor.qr(a).r().get(1, 1)));
        assertRefused(
                InvalidArgumentException.class,
                "NaN",
                () -> Factor.qr(a, QrOptions.defaults().pivoted()));
        assertRefused(InvalidArgumentException.class, "nonconformant", () -> Factor.qr(a, Matrices.ones(3, 1)));
    }
}
