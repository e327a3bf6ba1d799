package dev.backslash.norm;

import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Warnings;
import dev.backslash.factor.Factor;
import dev.backslash.factor.QrResult;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.parity.Differs;
import dev.backslash.solve.Solve;
import dev.backslash.testing.Untidy;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Condition numbers in mixed units, of singular matrices, and where LU's pivots grow. */
class TransformedConditionTest {
    private static void assertConditions(Matrix a, Matrix inverse) {
        double one = Norms.norm(a, 1) * Norms.norm(inverse, 1);
        double two = Norms.norm(a) * Norms.norm(inverse);
        for (Matrix each : List.of(a.sparse(), a.full())) {
            double estimate = assertSilent(() -> Norms.condest(each)).estimate();
            assertTrue(estimate > one / 3 && estimate < 1.000001 * one, estimate + " for " + one);
            assertEquals(one, Warnings.ignore(() -> Norms.cond(each, 1)), 1e-6 * one);
            assertEquals(two, assertSilent(() -> Norms.cond(each)), 1e-2 * two);
        }
    }

    @Test
    @Differs("cond-units")
    void mixedUnitsGiveTheTrueCondition() {
        Matrix a = poissonGrid(2, 7);
        Matrix inverse = Solve.inv(a.full());
        Matrix s = Untidy.units(49, 30, 1);
        for (Matrix rows : List.of(s, Untidy.units(49, 60, 2), Matrices.speye(49))) {
            assertConditions(
                    rows.times(a).times(s), Untidy.inverse(s).times(inverse).times(Untidy.inverse(rows)));
        }
    }

    @Test
    void growingPivotsDoNotSpoilTheCondition() {
        Matrix a = Untidy.growing(90, 0.9);
        QrResult qr = Factor.qr(a);
        assertConditions(a, Solve.mldivide(qr.r(), qr.q().transpose()));
    }

    @Test
    void aLaplacianWithNoBoundaryIsSingular() {
        for (Matrix g : List.of(Untidy.gradient(7), Untidy.differences(40))) {
            Matrix a = Untidy.gram(
                    Untidy.diagonal(g.rows(), i -> 1 + Math.sin(i) / 2).times(g));
            for (Matrix each : List.of(a, a.full(), Untidy.gram(g), Matrices.kron(Matrices.speye(3), a))) {
                assertTrue(Norms.condest(each).estimate() > 1e15);
                assertTrue(Norms.cond(each) > 1e14);
                assertTrue(Warnings.ignore(() -> Norms.cond(each, 1)) > 1e15);
            }
        }
    }
}
