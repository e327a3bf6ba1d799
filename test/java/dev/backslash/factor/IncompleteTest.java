package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomCycle;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.Warnings;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.norm.Norms;
import dev.backslash.parity.Octave;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The identities of the incomplete factorisations, and their errors. */
class IncompleteTest {
    private static final int N = 60;
    private static final IcholOptions ICT = IcholOptions.defaults().type(IcholOptions.Type.ICT);
    private static final IluOptions CROUT = IluOptions.defaults().type(IluOptions.Type.CROUT);
    private static final IluOptions ILUTP = IluOptions.defaults().type(IluOptions.Type.ILUTP);

    private static Matrix dominant(ElementType type, long seed) {
        return randomSparse(type, N, N, 4, seed).plus(Matrices.speye(N).times(12));
    }

    private static Matrix definite(ElementType type, long seed) {
        Matrix a = dominant(type, seed);
        return a.plus(a.adjoint());
    }

    private static Matrix product(IncompleteLuResult f) {
        return f.permutedL().times(f.permutedU());
    }

    private static void assertAgreesOnPattern(Matrix a, Matrix product) {
        assertClose(a, product.elementTimes(a.spones()));
    }

    private static void assertTriangles(IncompleteLuResult f) {
        assertTrue(f.l().isTril() && f.u().isTriu());
        assertIdentical(Matrices.ones(f.l().rows(), 1), f.l().diag().full());
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void withoutFillTheFactorsMatchOnThePattern(ElementType type) {
        for (long seed = 0; seed < 5; seed++) {
            Matrix s = definite(type, seed);
            Matrix l = Incomplete.ichol(s);
            assertIdentical(s.tril().spones(), l.spones());
            assertAgreesOnPattern(s, l.times(l.adjoint()));
            assertIdentical(
                    l.adjoint(),
                    Incomplete.ichol(s.triu(), IcholOptions.defaults().shape(Triangle.UPPER)));
            assertIdentical(l.adjoint(), Incomplete.cholincNoFill(s.triu()));

            Matrix a = dominant(type, seed);
            IncompleteLuResult f = Incomplete.ilu(a);
            assertTriangles(f);
            assertIdentical(a.spones(), f.packed().spones());
            assertAgreesOnPattern(a, product(f));

            Matrix shuffled = randomCycle(N, seed).times(a);
            IncompleteLuResult g = Incomplete.luincNoFill(shuffled);
            assertIdentical(g.p().times(shuffled).spones(), g.packed().spones());
            assertAgreesOnPattern(shuffled, product(g));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void withoutDroppingTheFactorsAreComplete(ElementType type) {
        Matrix s = definite(type, 5);
        Matrix r = Factor.chol(s.full());
        assertClose(r, Incomplete.ichol(s, ICT).adjoint());
        assertClose(r, Incomplete.cholinc(s, 0));
        assertClose(r, Incomplete.cholincInfinity(s));
        assertClose(s, product(Incomplete.ilu(s, CROUT)));
        Matrix a = randomCycle(N, 6).times(dominant(type, 7)).times(randomCycle(N, 8));
        for (IncompleteLuResult f : List.of(
                Incomplete.ilu(a, ILUTP),
                Incomplete.ilu(a, ILUTP.thresh(0.2)),
                Incomplete.ilu(a, ILUTP.milu(IluOptions.Milu.ROW)),
                Incomplete.luinc(a, 0),
                Incomplete.luincReordered(a, LuincOptions.defaults()),
                Incomplete.luincReordered(a, LuincOptions.defaults().milu()))) {
            assertTriangles(f);
            assertClose(f.p().times(a).times(f.q()), f.l().times(f.u()));
            assertClose(a, product(f));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "COMPLEX_DOUBLE"})
    void modifiedFactorsKeepSums(ElementType type) {
        Matrix e = Matrices.ones(N, 1);
        Matrix plain = dominant(type, 9);
        for (IluOptions options : List.of(IluOptions.defaults(), CROUT.droptol(0.05), ILUTP.droptol(0.05))) {
            Matrix a =
                    options.type == IluOptions.Type.ILUTP ? randomCycle(N, 10).times(plain) : plain;
            Matrix byRows = product(Incomplete.ilu(a, options.milu(IluOptions.Milu.ROW)));
            assertClose(a.times(e), byRows.times(e));
            Matrix byColumns = product(Incomplete.ilu(a, options.milu(IluOptions.Milu.COL)));
            assertClose(a.transpose().times(e), byColumns.transpose().times(e));
            assertTrue(oneNorm(a.minus(byRows)) > 1e-3);
        }
        Matrix s = definite(ElementType.DOUBLE, 11);
        for (IcholOptions options : List.of(IcholOptions.defaults(), ICT.droptol(0.02))) {
            Matrix l = Incomplete.ichol(s, options.michol());
            assertClose(s.times(e), l.times(l.adjoint().times(e)));
        }
    }

    @Test
    void whatIsKeptPassesTheDropTolerance() {
        Matrix s = definite(ElementType.COMPLEX_DOUBLE, 12);
        Matrix l = Incomplete.ichol(s, ICT.droptol(0.01));
        Matrix r = Incomplete.cholinc(s, 0.01);
        for (int j = 0; j < N; j++) {
            double lower = 0.01 * oneNorm(s.tril().column(j));
            double whole = 0.01 * Norms.norm(s.column(j));
            for (int i = 0; i < N; i++) {
                double inL = l.getComplex(i, j).times(l.getComplex(j, j)).abs();
                double inR = r.getComplex(i, j).times(r.getComplex(i, i)).abs();
                assertTrue((inL == 0 || inL >= lower) && (inR == 0 || inR >= whole));
            }
        }
    }

    @Test
    void thePatternDoesNotDependOnTheScale() {
        Matrix a = dominant(ElementType.COMPLEX_DOUBLE, 13);
        for (IluOptions options : List.of(CROUT.droptol(0.02), ILUTP.droptol(0.02))) {
            for (double scale : new double[] {0x1p-700, 0x1p700}) {
                assertClose(
                        Incomplete.ilu(a, options).u().times(scale),
                        Incomplete.ilu(a.times(scale), options).u());
            }
        }
    }

    @Test
    void diagcompRescuesAnIndefiniteMatrix() {
        Matrix a = matrix("1 2; 2 1").sparse();
        assertRefused(NumericalException.class, "negative pivot in column 2 (index 1)", () -> Incomplete.ichol(a));
        assertRefused(NumericalException.class, "diagcomp", () -> Incomplete.ichol(a));
        Matrix l = Incomplete.ichol(a, IcholOptions.defaults().diagcomp(2));
        assertClose(matrix("3 2; 2 3"), l.times(l.adjoint()));
    }

    @Test
    void anEmptyColumnIsAZeroPivot() {
        Matrix a = matrix("2 1 0; 1 2 0; 0 1 0").sparse();
        Matrix s = matrix("2 1 0; 1 2 0; 0 0 0").sparse();
        for (Runnable call : List.<Runnable>of(
                () -> Incomplete.ilu(a),
                () -> Incomplete.ilu(a, CROUT),
                () -> Incomplete.ilu(a, ILUTP),
                () -> Incomplete.ichol(s),
                () -> Incomplete.ichol(s, ICT),
                () -> Incomplete.cholinc(s, 0.1),
                () -> Incomplete.cholincNoFill(s))) {
            assertRefused(NumericalException.class, "zero pivot in column 3", call);
        }
        assertRefused(NumericalException.class, "udiag", () -> Incomplete.ilu(a, ILUTP));
        assertEquals(0.25, Incomplete.ilu(a, ILUTP.udiag().droptol(0.25)).u().get(2, 2));
        assertClose(a, product(assertWarns(List.of("backslash:zero-pivot"), () -> Incomplete.luinc(a, 0))));
    }

    @Test
    void anOptionThatDoesNotApplyIsRefused() {
        Matrix a = Matrices.speye(2);
        BiConsumer<String, Runnable> refused =
                (words, call) -> assertRefused(InvalidArgumentException.class, words, call);
        refused.accept(
                "droptol applies only",
                () -> Incomplete.ichol(a, IcholOptions.defaults().droptol(0.1)));
        refused.accept(
                "droptol applies only",
                () -> Incomplete.ilu(a, IluOptions.defaults().droptol(0.1)));
        refused.accept("thresh applies only", () -> Incomplete.ilu(a, CROUT.thresh(0.1)));
        refused.accept("udiag applies only", () -> Incomplete.ilu(a, CROUT.udiag()));
        refused.accept("thresh must be from 0 to 1", () -> ILUTP.thresh(2));
        refused.accept("must be a sparse matrix", () -> Incomplete.ichol(a.full()));
        refused.accept("must be a square matrix", () -> Incomplete.ilu(Matrices.speye(2, 3)));
    }

    @Test
    void oddInputEndsInFactorsOrAClearError() {
        double[] values = {1, -1, 2, 1e-300, 1e300, Double.NaN, Double.POSITIVE_INFINITY};
        SplittableRandom random = new SplittableRandom(14);
        List<Function<Matrix, Matrix>> methods = List.of(
                Incomplete::ichol,
                a -> Incomplete.ichol(a, ICT.droptol(0.1).michol()),
                Incomplete::cholincInfinity,
                a -> Incomplete.cholinc(
                        a, CholincOptions.defaults().droptol(0.1).rdiag()),
                a -> Incomplete.ilu(a, CROUT.droptol(0.1)).packed(),
                a -> Incomplete.ilu(a, ILUTP.droptol(0.1).udiag().milu(IluOptions.Milu.ROW))
                        .packed(),
                a -> Incomplete.luinc(a, 0.1).packed(),
                a -> Incomplete.luincNoFill(a).packed());
        for (int trial = 0; trial < 150; trial++) {
            int n = random.nextInt(7);
            SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
            for (int k = 0; k < 3 * n; k++) {
                builder.add(random.nextInt(n), random.nextInt(n), values[random.nextInt(trial % 2 == 0 ? 3 : 7)]);
            }
            Matrix a = builder.build();
            for (Function<Matrix, Matrix> method : methods) {
                try {
                    Matrix factor = Warnings.ignore(() -> method.apply(a));
                    assertShape(n, n, factor);
                    assertTrue(Storage.sparse(factor)
                            .hasSamePattern(Storage.sparse(factor.transpose().transpose())));
                } catch (NumericalException e) {
                    assertTrue(e.getMessage().contains("pivot in column"), e.getMessage());
                }
            }
        }
    }

    @Test
    void anInterruptEndsAFactorisation() {
        Matrix a = poissonGrid(2, 10);
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> Incomplete.ichol(a));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    /** A method whose work grew with the bandwidth, or with n for each column, would not finish. */
    @Test
    void aMillionUnknowns() {
        Matrix a = poissonGrid(2, 1000);
        Matrix e = Matrices.ones(a.rows(), 1);
        Matrix l = Incomplete.ichol(a, ICT.droptol(0.02).michol());
        assertClose(a.times(e), l.times(l.adjoint().times(e)), 1e-10);
        for (IluOptions options : List.of(CROUT, ILUTP.thresh(0.1))) {
            IncompleteLuResult f = Incomplete.ilu(a, options.droptol(0.05).milu(IluOptions.Milu.COL));
            assertClose(a.times(e).transpose(), e.transpose().times(f.l()).times(f.u()), 1e-10);
        }
    }

    @Test
    void aWideBandGivesOctavesFactors() {
        Matrix a = grid(2, 70, -1.3, -0.7);
        Octave.Answer octave =
                Octave.run("[L, U] = ilu (A, struct ('type', 'ilutp', 'droptol', 0.01))", Map.of("A", a));
        IncompleteLuResult f = Incomplete.ilu(a, ILUTP.droptol(0.01));
        assertClose(octave.matrix("L"), f.permutedL(), 1e-14);
        assertClose(octave.matrix("U"), f.u(), 1e-14);
    }

    @Test
    void theCharacterZeroIsNoDropTolerance() {
        Matrix a = Matrices.speye(3);
        assertRefused(InvalidArgumentException.class, "luincNoFill", () -> Incomplete.luinc(a, '0'));
        assertRefused(InvalidArgumentException.class, "cholincNoFill", () -> Incomplete.cholinc(a, '0'));
    }
}
