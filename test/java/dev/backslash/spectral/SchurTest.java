package dev.backslash.spectral;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertOrthonormal;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.inPrecision;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SchurTest {
    private static final int[] SIZES = {0, 1, 2, 9, 40};

    private static void assertSchur(Matrix a, SchurResult f) {
        assertClose(a, f.u().times(f.s()).times(f.u().adjoint()));
        assertOrthonormal(f.u());
        assertEquals(0, f.s().tril(f.s().isComplex() ? -1 : -2).nnz());
    }

    private static void assertOrdered(SchurOrder order, Matrix values) {
        for (int k = 1; k < values.rows(); k++) {
            assertTrue(order.selects(values.getComplex(k - 1, 0)) || !order.selects(values.getComplex(k, 0)));
        }
    }

    private static Matrix withUnitEntries(ElementType type, int n) {
        return randomDense(type, n, n, n).divide(Math.sqrt(n / 2.0 + 1));
    }

    @ParameterizedTest
    @EnumSource
    void hessenberg(ElementType type) {
        for (int n : SIZES) {
            Matrix a = randomDense(type, n, n, n);
            HessResult f = Eigen.hess(a);
            assertClose(a, f.p().times(f.h()).times(f.p().adjoint()));
            assertOrthonormal(f.p());
            assertEquals(0, f.h().tril(-2).nnz());
        }
        assertFalse(Checks.isFinite(
                Eigen.hess(inPrecision(type, matrix("1 2 3; Inf 1 2; NaN 4 5"))).p()));
    }

    @ParameterizedTest
    @EnumSource
    void orderedAndComplexForms(ElementType type) {
        for (int n : SIZES) {
            Matrix a = withUnitEntries(type, n);
            for (SchurOrder order : SchurOrder.values()) {
                SchurResult f = Eigen.schur(a, order);
                assertSchur(a, f);
                assertTrue(type.isComplex() || !f.s().isComplex());
                assertOrdered(order, Eigen.ordeig(f.s()));
            }
            SchurResult triangular = Eigen.schur(a, SchurForm.COMPLEX);
            assertSchur(a, triangular);
            assertEquals(0, triangular.s().tril(-1).nnz());
            assertIdentical(Eigen.ordeig(Eigen.schur(a).s()), Eigen.ordeig(triangular.s()));
        }
    }

    @ParameterizedTest
    @EnumSource
    void reordering(ElementType type) {
        for (int n : SIZES) {
            Matrix a = withUnitEntries(type, n);
            SchurResult f = Eigen.schur(a);
            Matrix values = Eigen.ordeig(f.s());
            boolean[] select = new boolean[n];
            for (int k = 0; k < n; k++) {
                select[k] = values.getComplex(k, 0).real() >= 0;
            }
            for (Matrix u : List.of(f.u(), f.u().times(Complex.I))) {
                SchurResult moved = Eigen.ordschur(u, f.s(), select);
                assertSchur(a, moved);
                assertOrdered(SchurOrder.RIGHT_HALF_PLANE, Eigen.ordeig(moved.s()));
            }
        }
    }

    @Test
    void blocksThatAreNotInStandardForm() {
        for (String text : List.of(
                "1 2; 3 4", "1 -5; 2 3", "1 0; 1e-30 2", "2 0; 1 2", "1 1e200; -1e-200 1", "0 -1e200; 1e200 0")) {
            SchurResult f = Eigen.rsf2csf(Matrices.eye(2), matrix(text));
            assertSchur(matrix(text), f);
            assertEquals(0, f.s().tril(-1).nnz());
        }
    }

    @ParameterizedTest
    @EnumSource
    void generalisedForm(ElementType type) {
        for (int n : SIZES) {
            Matrix a = randomDense(type, n, n, n);
            Matrix b = randomDense(type, n, n, n + 100);
            for (SchurOrder order : SchurOrder.values()) {
                QzResult f = Eigen.qz(a, b, order);
                assertClose(f.aa(), f.q().times(a).times(f.z()));
                assertClose(f.bb(), f.q().times(b).times(f.z()));
                assertOrthonormal(f.q());
                assertOrthonormal(f.z());
                assertEquals(0, f.bb().tril(-1).nnz());
                assertOrdered(order, f.values());
                assertClose(f.values(), Eigen.ordeig(f.aa(), f.bb()));
                if (n < 10 || order == SchurOrder.LEFT_HALF_PLANE) {
                    EigTest.assertEigenpairs(a, b, f.values(), f.vectors(), f.leftVectors());
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void reorderingAtExtremeScales(ElementType type) {
        double huge = type.isSingle() ? 0x1p90 : 0x1p800;
        Matrix a = randomDense(type, 6, 6, 1);
        Matrix b = randomDense(type, 6, 6, 2);
        Matrix values = Eigen.qz(a, b, SchurOrder.LEFT_HALF_PLANE).values();
        for (double[] scales : new double[][] {{huge, huge}, {1 / huge, 1 / huge}, {huge, 1}}) {
            QzResult f = Eigen.qz(a.times(scales[0]), b.times(scales[1]), SchurOrder.LEFT_HALF_PLANE);
            assertClose(f.aa(), f.q().times(a).times(f.z()).times(scales[0]));
            assertClose(f.bb(), f.q().times(b).times(f.z()).times(scales[1]));
            assertClose(values.times(scales[0] / scales[1]), f.values());
        }
    }

    @Test
    void misuse() {
        Class<InvalidArgumentException> invalid = InvalidArgumentException.class;
        Matrix i = Matrices.eye(3);
        Matrix hessenberg = Matrices.ones(3, 3).triu(-1);
        Matrix upperPair = matrix("1 2 3; -4 5 6; 0 0 7");
        assertRefused(invalid, "schur: A must not contain", () -> Eigen.schur(matrix("1 Inf; 2 3")));
        assertRefused(invalid, "qz: B must not contain", () -> Eigen.qz(Matrices.eye(2), matrix("1 NaN; 2 3")));
        assertRefused(invalid, "select must have", () -> Eigen.ordschur(i, i, new boolean[2]));
        assertRefused(invalid, "S must be quasi-triangular", () -> Eigen.ordschur(i, hessenberg, new boolean[3]));
        assertRefused(invalid, "S must be quasi-triangular", () -> Eigen.rsf2csf(i, hessenberg));
        assertRefused(invalid, "must be real", () -> Eigen.rsf2csf(i, i.times(Complex.I)));
        assertRefused(invalid, "A must be upper triangular", () -> Eigen.ordeig(upperPair.times(Complex.I)));
        assertRefused(invalid, "overlap", () -> Eigen.ordeig(upperPair, matrix("1 2 3; 0 5 6; 0 1 7")));
        assertIdentical(matrix("NaN; NaN; 7"), Eigen.ordeig(matrix("1 Inf 3; -4 5 NaN; 0 0 7")));
    }
}
