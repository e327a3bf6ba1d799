package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Checks;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SparseLuTest {
    private static final LuOptions IN_PLACE = LuOptions.defaults();
    private static final LuOptions REORDERED = IN_PLACE.reorderColumns();

    private static LuResult lu(Matrix a, LuOptions options) {
        boolean warns = !options.reordersColumns && !a.isEmpty();
        return assertWarns(warns ? List.of("Octave:lu:sparse_input") : List.of(), () -> Factor.lu(a, options));
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void factorsEveryShapeAndRankInEveryForm(ElementType type) {
        List<LuOptions> forms = List.of(
                IN_PLACE,
                IN_PLACE.thresh(1),
                IN_PLACE.scaleRows(),
                REORDERED,
                REORDERED.thresh(0.5, 0.2),
                REORDERED.scaleRows());
        for (int[] shape : FactorIdentities.SHAPES) {
            for (int perColumn : new int[] {0, 1, 3}) {
                Matrix tall = randomSparse(type, shape[0], shape[1], perColumn, perColumn);
                for (Matrix a : List.of(tall, tall.transpose())) {
                    forms.forEach(options -> FactorIdentities.assertLu(a, lu(a, options)));
                }
            }
        }
    }

    @Test
    void columnsStayInPlaceWhateverThePattern() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 400; trial++) {
            int m = random.nextInt(1, 14);
            int n = random.nextBoolean() ? m : random.nextInt(1, 14);
            SparseMatrix.Builder builder = SparseMatrix.builder(m, n);
            for (int k = random.nextInt(3 * n); k > 0; k--) {
                builder.add(random.nextInt(m), random.nextInt(n), 1);
            }
            Matrix a = builder.build();
            LuResult f = lu(a, trial % 2 == 0 ? IN_PLACE : IN_PLACE.thresh(0.5));
            FactorIdentities.assertLu(a, f);
            assertClose(a, f.permutedL().times(f.u()));
        }
    }

    @Test
    void twoOutputsKeepThePermutation() {
        Matrix a = matrix("0 2 0 1; 0 0 3 0; 4 0 0 5").sparse();
        LuResult f = lu(a, IN_PLACE);
        assertIdentical(a, f.permutedL().times(f.u()));
    }

    @Test
    void theThresholdDecidesWhetherTheDiagonalIsTaken() {
        Matrix a = matrix("0.01 1; 1 3").sparse();
        assertArrayEquals(new int[] {0, 1}, lu(a, IN_PLACE.thresh(0)).p().rowOrder());
        assertArrayEquals(new int[] {0, 1}, lu(a, IN_PLACE.thresh(0.009)).p().rowOrder());
        assertArrayEquals(new int[] {1, 0}, lu(a, IN_PLACE.thresh(0.011)).p().rowOrder());
    }

    @Test
    void aThresholdBoundsL() {
        for (int seed = 0; seed < 20; seed++) {
            Matrix a = randomSparse(ElementType.DOUBLE, 40, 40, 2, seed)
                    .plus(Matrices.speye(40).times(1e-3));
            for (LuOptions options : List.of(IN_PLACE, REORDERED)) {
                assertAtMost(
                        1, FactorIdentities.largest(lu(a, options.thresh(1)).l()), "the largest entry of L");
                assertAtMost(
                        4, FactorIdentities.largest(lu(a, options.thresh(0.25)).l()), "the largest entry of L");
            }
        }
    }

    @Test
    void rowsAreScaledByTheirSums() {
        assertClose(
                matrix("3 0; 0 70"),
                lu(matrix("1 -2; 30 40").sparse(), REORDERED.scaleRows()).r().full());
    }

    @Test
    void badInput() {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            for (LuOptions options : List.of(IN_PLACE, IN_PLACE.thresh(1), REORDERED, REORDERED.scaleRows())) {
                assertFalse(Checks.isFinite(
                        lu(poissonGrid(2, 12).times(bad), options).u()));
            }
        }
        assertRefused(InvalidArgumentException.class, "sparse", () -> Factor.lu(matrix("1"), REORDERED));
        assertRefused(InvalidArgumentException.class, "thresh", () -> IN_PLACE.thresh(2));
        assertRefused(InvalidArgumentException.class, "thresh", () -> IN_PLACE.thresh(1, Double.NaN));
    }
}
