package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.parity.Differs;
import dev.backslash.testing.Untidy;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Orderings and factorisations on dense rows, many null vectors and mixed units. */
class UntidyPatternsTest {
    /** Large enough that quadratic work would stand out. */
    private static final int HUGE = 180_000;

    /** A wide part, a square one with two blocks, and a tall one: each spare column can reach the whole wide part. */
    private static Matrix deficient(int t) {
        SparseMatrix.Builder builder = SparseMatrix.builder(3 * t + 3, 3 * t + 3);
        for (int i = 0; i < t; i++) {
            builder.add(i, i, 1.0).add((i + 1) % t, i, 1.0).add(i, t + i, 1.0);
            builder.add(t + i, 2 * t + i, 1.0).add(2 * t + i, 2 * t + i, 1.0).add(t + (i + 1) % t, 2 * t + i, 1.0);
        }
        int s = 3 * t;
        return builder.add(s, s + 1, 1.0)
                .add(s + 1, s, 1.0)
                .add(s, s, 1.0)
                .add(s + 1, s + 1, 1.0)
                .add(s + 2, s + 2, 1.0)
                .add(s + 2, s, 1.0)
                .add(0, s, 1.0)
                .add(s, 2 * t, 1.0)
                .build();
    }

    @Test
    void dmpermSplitsAMatrixWithManyUnmatchedColumns() {
        int t = 3000;
        int n = 3 * t + 3;
        Matrix a = randomCycle(n, 1).times(deficient(t)).times(randomCycle(n, 2));
        DmpermResult d = Orderings.dmperm(a);
        assertArrayEquals(new int[] {0, t, t + 3, 2 * t + 3, n}, d.coarseRows());
        assertArrayEquals(new int[] {0, t, 2 * t, 2 * t + 3, n}, d.coarseColumns());
        assertArrayEquals(new int[] {0, t, t + 1, t + 3, n}, d.rowBlocks());
        assertArrayEquals(new int[] {0, 2 * t, 2 * t + 1, 2 * t + 3, n}, d.columnBlocks());
        Matrix ordered = d.p().times(a).times(d.q());
        for (int k = 1; k < 4; k++) {
            assertEquals(
                    0,
                    ordered.subMatrix(d.rowBlocks()[k], n, 0, d.columnBlocks()[k])
                            .nnz());
        }
        assertTrue(IntStream.range(0, 2 * t + 3).allMatch(k -> ordered.get(k, t + k) != 0));
        assertEquals(2 * t + 3, Orderings.sprank(a));
        assertEquals(2 * t + 3, Orderings.sprank(a.transpose()));
    }

    @Test
    void sprankIsNotQuadratic() {
        assertEquals(2 * (HUGE / 3) + 3, Orderings.sprank(deficient(HUGE / 3)));
    }

    private static Matrix arrow(int n, double corner, int place) {
        Matrix path = Untidy.gram(Untidy.differences(n)).plus(Matrices.speye(n).times(1e4));
        return Untidy.withLastAt(Untidy.bordered(path, corner), place);
    }

    @Test
    void incompleteFactorsOfAnArrowAreNotQuadratic() {
        Matrix a = arrow(HUGE, 1e4, 0);
        assertEquals(a.tril().nnz(), Incomplete.ichol(a).nnz());
        assertEquals(a.triu().nnz(), Incomplete.ilu(a).u().nnz());
        IluOptions crout = IluOptions.defaults().type(IluOptions.Type.CROUT).droptol(1e-6);
        assertEquals(a.triu().nnz(), Incomplete.ilu(a, crout).u().nnz());
        assertEquals(
                a.triu().nnz(),
                Incomplete.ilu(a, crout.type(IluOptions.Type.ILUTP)).u().nnz());
        assertEquals(
                a.tril().nnz(),
                Incomplete.ichol(
                                a,
                                IcholOptions.defaults()
                                        .type(IcholOptions.Type.ICT)
                                        .droptol(1e-6))
                        .nnz());
    }

    /** The factors agree with A on its pattern, and the modified ones in their sums. */
    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void aLongColumnKeepsTheIdentitiesOfIncompleteFactors(int place) {
        Matrix symmetric = arrow(300, 1e3, place);
        Matrix ones = Matrices.ones(301, 1);
        Matrix pattern = symmetric.spones();
        IcholOptions ict = IcholOptions.defaults().type(IcholOptions.Type.ICT);
        for (IcholOptions options : List.of(IcholOptions.defaults(), ict.droptol(1e-6), ict.droptol(1e-9))) {
            Matrix l = Incomplete.ichol(symmetric, options);
            assertClose(symmetric, l.times(l.adjoint()).elementTimes(pattern));
            Matrix modified = Incomplete.ichol(symmetric, options.michol());
            assertClose(symmetric.times(ones), modified.times(modified.adjoint().times(ones)));
        }
        Matrix a = symmetric.plus(symmetric.triu(1).times(Complex.of(0.5, 1)));
        for (IluOptions.Type type : IluOptions.Type.values()) {
            for (double droptol : type == IluOptions.Type.NOFILL ? new double[] {0} : new double[] {1e-6, 1e-9}) {
                IluOptions options = IluOptions.defaults().type(type).droptol(droptol);
                assertClose(a, product(a, options).elementTimes(pattern));
                assertClose(
                        a.times(ones),
                        product(a, options.milu(IluOptions.Milu.ROW)).times(ones));
                assertClose(
                        a.sum(Dimension.COLUMNS),
                        product(a, options.milu(IluOptions.Milu.COL)).sum(Dimension.COLUMNS));
            }
        }
    }

    private static Matrix product(Matrix a, IluOptions options) {
        IncompleteLuResult f = Incomplete.ilu(a, options);
        return f.permutedL().times(f.permutedU());
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 200})
    @Differs("qr-units")
    void unitsOnlyScaleTheFactors(int exponent) {
        Matrix a = poissonGrid(2, 9);
        Matrix s = Untidy.units(81, exponent, exponent);
        Matrix scaled = s.times(a).times(s);
        Matrix back = Untidy.inverse(s);
        assertIdentical(Factor.chol(a), Factor.chol(scaled).times(back));
        assertIdentical(Incomplete.ichol(a), back.times(Incomplete.ichol(scaled)));
        assertIdentical(
                Incomplete.ilu(a).u(), back.times(Incomplete.ilu(scaled).u()).times(back));
        for (Matrix each : List.of(scaled, scaled.full())) {
            LdlResult f = assertSilent(() -> Factor.ldl(each));
            Matrix l = back.times(f.permutedL());
            assertClose(a.full(), l.times(f.d()).times(l.adjoint()).full(), 1e-13);
        }
        for (Matrix tall :
                List.of(Matrices.vertcat(a, Untidy.gradient(9)).times(Complex.of(1, 1)), Untidy.gradient(9))) {
            for (QrOptions options : FactorIdentities.QR_FORMS) {
                QrResult f = Factor.qr(tall.times(s), options);
                assertIdentical(
                        Factor.qr(tall, options).r(),
                        f.r().times(f.p().transpose().times(back).times(f.p())));
                assertClose(
                        tall.full(), f.q().times(f.r()).times(f.p().transpose()).times(back), 1e-13);
            }
        }
    }

    @Test
    @Differs("lu-growth")
    void luWarnsOfGrowthThatSpoilsItsFactors() {
        Matrix a = Untidy.growing(80, 0.9);
        for (Matrix each : List.of(a, a.toSingle(), a.times(Complex.I), a.times(Untidy.units(80, 30, 1)))) {
            assertWarns(List.of("backslash:pivot-growth"), () -> Factor.lu(each));
        }
        assertWarns(List.of("Octave:lu:sparse_input", "backslash:pivot-growth"), () -> Factor.lu(a.sparse()));
        assertSilent(() -> Factor.lu(Untidy.growing(12, 1)));
        assertSilent(() -> Factor.lu(Untidy.units(80, 30, 1).times(randomDense(ElementType.DOUBLE, 80, 80, 1))));
    }
}
