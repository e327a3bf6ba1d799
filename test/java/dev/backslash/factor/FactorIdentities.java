package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertOrthonormal;
import static dev.backslash.testing.MatrixAssertions.assertShape;
import static dev.backslash.testing.MatrixAssertions.oneNorm;
import static dev.backslash.testing.MatrixAssertions.tolerance;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Orders;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.internal.Storage;
import java.util.List;
import java.util.stream.LongStream;

/** What each factorisation promises, for dense and sparse matrices alike. */
final class FactorIdentities {
    static final List<QrOptions> QR_FORMS = List.of(
            QrOptions.defaults(),
            QrOptions.defaults().economy(),
            QrOptions.defaults().pivoted(),
            QrOptions.defaults().economy().pivoted());

    static final int[][] SHAPES = {{0, 0}, {0, 3}, {3, 0}, {1, 1}, {1, 4}, {4, 1}, {7, 7}, {9, 5}, {5, 9}, {150, 140}};

    private FactorIdentities() {}

    static void assertUpper(Matrix r) {
        assertEquals(0, r.tril(-1).nnz(), "entries below the diagonal");
    }

    static void assertUnitLower(Matrix l) {
        assertIdentical(Matrices.speye(l.rows(), l.columns()), l.triu().sparse());
    }

    static Matrix reordered(Matrix a, PermutationMatrix p) {
        return a.subMatrix(p.columnOrder(), p.columnOrder());
    }

    static double largest(Matrix a) {
        Elements values = Storage.sparse(a).values();
        return LongStream.range(0, values.count())
                .mapToDouble(values::abs)
                .max()
                .orElse(0);
    }

    static void assertLu(Matrix a, LuResult f) {
        int k = Math.min(a.rows(), a.columns());
        assertShape(a.rows(), k, f.l());
        assertShape(k, a.columns(), f.u());
        assertEquals(a.isSparse(), f.l().isSparse());
        assertEquals(a.isSparse(), f.u().isSparse());
        assertUnitLower(f.l());
        assertUpper(f.u());
        Matrix product = f.l().times(f.u()).subMatrix(f.p().columnOrder(), f.q().rowOrder());
        assertClose(a, f.r().times(product));
        assertIdentical(f.l(), f.permutedL().subMatrix(f.p().rowOrder(), Orders.range(0, k)));
        assertIdentical(f.u(), f.packed().triu().subMatrix(0, k, 0, a.columns()));
        assertIdentical(f.l().tril(-1), f.packed().tril(-1).subMatrix(0, a.rows(), 0, k));
    }

    static void assertQr(Matrix a, QrResult f) {
        assertEquals(a.isSparse(), f.r().isSparse());
        assertUpper(f.r());
        assertOrthonormal(f.q());
        assertClose(a.subMatrix(Orders.range(0, a.rows()), f.p().columnOrder()).full(), f.q().times(f.r().full()));
    }

    /** [R C] has the Gram matrix of [A P, B], except where economy drops the residual. */
    static void assertQless(Matrix a, Matrix b, QlessResult f) {
        assertEquals(a.isSparse(), f.r().isSparse());
        assertUpper(f.r());
        Matrix moved = a.subMatrix(Orders.range(0, a.rows()), f.p().columnOrder());
        assertClose(moved.adjoint().times(moved), f.r().adjoint().times(f.r()), tolerance(a));
        Matrix error = moved.adjoint().times(b).minus(f.r().adjoint().times(f.c()));
        assertAtMost(tolerance(a) * oneNorm(a) * oneNorm(b), oneNorm(error), "the error of R' C");
        if (f.c().rows() == a.rows()) {
            assertClose(b.adjoint().times(b).full(), f.c().adjoint().times(f.c()), tolerance(a));
        }
    }

    static void assertLdlForm(Matrix a, LdlResult f, double boundOnL) {
        assertEquals(a.isSparse(), f.l().isSparse());
        assertEquals(a.isSparse(), f.d().isSparse());
        assertUnitLower(f.l());
        assertAtMost(boundOnL * (1 + 1e-6), largest(f.l()), "the largest entry of L");
        assertIdentical(f.d(), f.d().adjoint());
        assertEquals(0, f.d().tril(-2).nnz());
        for (int k = 0; k + 1 < a.rows(); k++) {
            if (f.d().getComplex(k + 1, k).abs() != 0) {
                assertEquals(0, f.l().getComplex(k + 1, k).abs(), "L within a 2×2 block");
                assertTrue(k == 0 || f.d().getComplex(k, k - 1).abs() == 0, "blocks overlap");
            }
        }
    }

    static void assertLdl(Matrix a, LdlResult f, double boundOnL) {
        assertLdlForm(a, f, boundOnL);
        assertClose(reordered(a, f.p()), f.l().times(f.d()).times(f.l().adjoint()));
        assertIdentical(f.l(), f.permutedL().subMatrix(f.p().columnOrder(), Orders.range(0, a.rows())));
    }
}
