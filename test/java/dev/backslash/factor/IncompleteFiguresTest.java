package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertWarns;
import static dev.backslash.testing.TestMatrices.matrix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Warnings;
import dev.backslash.io.MatrixFiles;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Solve;
import dev.backslash.testing.PublicData;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The figures and examples of Octave's and MATLAB's manuals. */
class IncompleteFiguresTest {
    /** The five-point Laplacian on the inner points of a grid over [-1, 1]^2 that lie in a region, numbered by columns. */
    private static Matrix laplacian(int side, BiPredicate<Double, Double> region) {
        int inner = side - 2;
        int[] points = IntStream.range(0, inner * inner)
                .filter(k ->
                        region.test(2.0 * (k / inner + 1) / (side - 1) - 1, 1 - 2.0 * (k % inner + 1) / (side - 1)))
                .toArray();
        return Gallery.poisson(inner).subMatrix(points, points);
    }

    private static double relativeError(Matrix a, Matrix l) {
        return Norms.normFro(a.minus(l.times(l.adjoint()))) / Norms.normFro(a);
    }

    @Test
    void cholincOnASquareWithoutAQuarterCircle() {
        Matrix a = laplacian(25, (x, y) -> (x + 1) * (x + 1) + (y + 1) * (y + 1) > 1);
        assertEquals(2063, a.nnz());
        assertEquals(8513, Factor.chol(a).nnz());
        assertEquals(4835, Incomplete.cholinc(a, 1e-3).nnz());
    }

    @Test
    void icholOfOrderFour() {
        Matrix a = matrix("0.37 -0.05 -0.05 -0.07; -0.05 0.116 0 -0.05; -0.05 0 0.116 -0.05; -0.07 -0.05 -0.05 0.202")
                .sparse();
        Matrix complete = Factor.chol(a, Triangle.LOWER);
        assertEquals(10, complete.nnz());
        assertAtMost(1e-15, relativeError(a, complete), "the error");
        Matrix l = Incomplete.ichol(a);
        assertEquals(9, l.nnz());
        assertEquals(0.019736, relativeError(a, l), 5e-7);
    }

    @Test
    void icholOnARectangle() {
        Matrix a = Matrices.kron(Gallery.tridiag(400).times(401 * 401), Matrices.speye(200))
                .plus(Matrices.kron(Matrices.speye(400), Gallery.tridiag(200).times(201 * 201)));
        Matrix l = Incomplete.ichol(a);
        assertEquals(239_400, l.nnz());
        assertEquals(0.062327, relativeError(a, l), 5e-7);
    }

    @Test
    void iluOfNeumann() {
        Matrix a = Gallery.neumann(1600).plus(Matrices.speye(1600));
        assertEquals(7840, a.nnz());
        assertEquals(7840, Incomplete.ilu(a).packed().nnz());
    }

    @Test
    void cholincWithoutFillStopsAtABadPivot() {
        Matrix a = laplacian(10, (_, _) -> true);
        assertTrue(Incomplete.cholincNoFillPartial(a).isComplete());
        Matrix broken = a.minus(SparseMatrix.builder(64, 64).add(7, 7, 4.0).build());
        CholincResult f = Incomplete.cholincNoFillPartial(broken);
        assertFalse(f.isComplete());
        assertEquals(7, f.factoredColumns());
        Matrix top = broken.subMatrix(0, 7, 0, 64);
        assertIdentical(top.triu().spones(), f.factor().spones());
        assertClose(
                top,
                f.factor().adjoint().times(f.factor()).subMatrix(0, 7, 0, 64).elementTimes(top.spones()));
    }

    @Test
    void choleskyInfinitySolvesASemidefiniteSystem() {
        Matrix s = matrix("1 0 3 0; 0 25 0 30; 3 0 9 0; 0 30 0 661").sparse();
        Matrix r = Incomplete.cholincInfinity(s);
        assertIdentical(matrix("1 0 3 0; 0 5 0 6; 0 0 Inf 0; 0 0 0 25"), r.full());
        Matrix b = s.times(Matrices.ones(4, 1));
        assertClose(
                Matrices.vector(4, 1, 0, 1), Warnings.ignore(() -> Solve.mldivide(r, Solve.mldivide(r.adjoint(), b))));
    }

    @Test
    void luincOfWest0479() {
        Matrix a = MatrixFiles.read(PublicData.folder("matrices").resolve("west0479.mtx"));
        IncompleteLuResult complete = Incomplete.luinc(a, 0);
        assertClose(complete.p().times(a), complete.l().times(complete.u()));
        IncompleteLuResult dropped = Warnings.ignore(() -> Incomplete.luinc(a, 1e-6));
        assertClose(dropped.p().times(a), dropped.l().times(dropped.u()), 1e-5);
        assertTrue(dropped.packed().nnz() < complete.packed().nnz());

        IncompleteLuResult f = assertWarns(List.of("backslash:zero-pivot"), () -> Incomplete.luincNoFill(a));
        Matrix pa = f.p().times(a);
        assertIdentical(f.packed(), f.packed().elementTimes(pa.spones()));
        assertClose(pa, f.l().times(f.u()).elementTimes(pa.spones()));
    }
}
