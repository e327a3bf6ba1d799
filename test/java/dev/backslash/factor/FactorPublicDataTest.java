package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.io.MatrixFiles;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.testing.PublicData;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each factorisation's identity on the public matrices. Products with a few random vectors stand for the large products. */
class FactorPublicDataTest {
    private static final int LARGEST_DENSE = 500;
    private static final int LARGEST_IN_PLACE = 3000;
    private static final double BACKWARD_ERROR = 1e-12;

    @TestFactory
    Stream<DynamicTest> identitiesHold() throws IOException {
        return PublicData.index("matrices").stream()
                .map(row -> DynamicTest.dynamicTest(row.get("file"), () -> {
                    Matrix a = MatrixFiles.read(PublicData.folder("matrices").resolve(row.get("file")));
                    if (a.isSquare() && Matrices.isequal(a, a.adjoint())) {
                        checkHermitian(a, row.get("kind").equals("spd"));
                    }
                    checkLu(a, LuOptions.defaults().reorderColumns().thresh(0.1));

                    checkQr(a, QrOptions.defaults().economy().pivoted());
                    if (a.rows() <= LARGEST_IN_PLACE) {
                        checkLu(
                                a,
                                LuOptions.defaults()
                                        .reorderColumns()
                                        .scaleRows()
                                        .thresh(1));
                        checkLu(a, LuOptions.defaults());
                        checkQr(a, QrOptions.defaults());
                    }
                    if (a.rows() <= LARGEST_DENSE) {
                        FactorIdentities.assertQr(a, Factor.qr(a));
                        FactorIdentities.assertQr(
                                a.full(),
                                Factor.qr(a.full(), QrOptions.defaults().pivoted()));
                        FactorIdentities.assertLu(a.full(), Factor.lu(a.full()));
                    }
                }));
    }

    private static void checkHermitian(Matrix a, boolean definite) {
        CholResult chol = Factor.cholReordered(a);
        assertEquals(definite, chol.isPositiveDefinite());
        if (definite) {
            assertProduct(
                    "chol",
                    a,
                    chol.q(),
                    chol.factor().adjoint(),
                    chol.factor(),
                    chol.q().transpose());
        }
        for (Matrix form : a.rows() <= LARGEST_DENSE ? List.of(a, a.full()) : List.of(a)) {
            LdlResult f = Factor.ldl(form);
            FactorIdentities.assertLdlForm(form, f, 10);
            assertProduct("ldl", a, f.p(), f.l(), f.d(), f.l().adjoint(), f.p().transpose());
            if (definite && a.rows() <= LARGEST_IN_PLACE) {
                Matrix r = Factor.chol(form);
                assertProduct("chol in place", a, r.adjoint(), r);
            }
        }
    }

    private static void checkLu(Matrix a, LuOptions options) {
        LuResult f = Warnings.ignore(() -> Factor.lu(a, options));
        assertProduct("lu", a, f.r(), f.p().transpose(), f.l(), f.u(), f.q().transpose());
    }

    /** Q' (A X) = R P' X, up to the columns that SPQR takes for zero. */
    private static void checkQr(Matrix a, QrOptions options) {
        Matrix x = randomDense(ElementType.DOUBLE, a.columns(), 2, 1);
        QlessResult f = Factor.qr(a, a.times(x), options);
        FactorIdentities.assertUpper(f.r());
        assertSmall("qr", a, x, f.c().minus(f.r().times(f.p().transpose().times(x))));
    }

    private static void assertProduct(String name, Matrix a, Matrix... factors) {
        Matrix x = randomDense(ElementType.DOUBLE, a.columns(), 2, 1);
        Matrix y = x;
        for (Matrix factor : List.of(factors).reversed()) {
            y = factor.times(y);
        }
        assertSmall(name, a, x, y.minus(a.times(x)));
    }

    private static void assertSmall(String name, Matrix a, Matrix x, Matrix error) {
        assertAtMost(BACKWARD_ERROR, oneNorm(error) / (oneNorm(a) * oneNorm(x)), "the backward error of " + name);
    }
}
