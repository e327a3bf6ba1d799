package dev.backslash.api;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.factor.Factor;
import dev.backslash.factor.QrOptions;
import dev.backslash.function.MatrixFunctions;
import dev.backslash.iterative.Krylov;
import dev.backslash.iterative.KrylovOptions;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.solve.Solve;
import dev.backslash.spectral.Eigen;
import dev.backslash.spectral.Singular;
import dev.backslash.spectral.Target;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The short forms, each against the long one. */
class ConveniencesTest {
    private static final Matrix A = Matrices.of(new double[][] {{1, 0, 3}, {4, 5, 0}});

    private static void assertSameValues(Matrix expected, Matrix actual) {
        assertTrue(Matrices.isequal(expected, actual), () -> expected + " is not " + actual);
    }

    @Test
    void oneIndexCountsDownTheColumns() {
        for (Matrix a :
                List.of(A, A.sparse(), A.toSingle(), Matrices.eye(2, 3), PermutationMatrix.ofRowOrder(1, 2, 0))) {
            double[] entries = a.toArray();
            for (int k = 0; k < entries.length; k++) {
                assertEquals(entries[k], a.get(k));
            }
            assertThrows(InvalidArgumentException.class, () -> a.get(entries.length));
            assertThrows(InvalidArgumentException.class, () -> a.get(-1));
        }
        assertEquals(1, Matrices.speye(100_000).get(9_999_999_999L));
        assertThrows(InvalidArgumentException.class, () -> Matrices.zeros(0, 3).get(0));
        assertThrows(InvalidArgumentException.class, () -> A.plus(Complex.I).get(0));
    }

    @Test
    void mapSeesTheZerosAndKeepsThePrecision() {
        Matrix expected = A.plus(1);
        assertSameValues(expected, A.map(x -> x + 1));
        assertSameValues(expected, A.sparse().map(x -> x + 1));
        assertEquals(1, A.get(0));
        assertEquals(ElementType.SINGLE, A.toSingle().map(Math::sin).elementType());
        assertEquals(3, Matrices.zeros(0, 3).map(Math::cos).columns());
        assertThrows(InvalidArgumentException.class, () -> A.plus(Complex.I).map(Math::sin));
    }

    @Test
    void aComplexScalarGoesWhereARealOneDoes() {
        assertEquals(Complex.of(4, 1), A.plus(Complex.I).getComplex(1));
        assertEquals(Complex.of(4, -1), A.minus(Complex.I).getComplex(1));
        Complex power = Complex.of(4).log().times(Complex.I).exp();
        assertEquals(0, A.elementPower(Complex.I).getComplex(1).minus(power).abs(), 1e-15);
        assertEquals(
                0,
                MatrixFunctions.mpower(Matrices.eye(2).times(4), Complex.I)
                        .getComplex(0)
                        .minus(power)
                        .abs(),
                1e-15);
    }

    @Test
    void aBlockIsAddedWholeOrNotAtAll() {
        int[] i = {2, 0};
        int[] j = {1, 1, 0};
        for (Matrix block : List.of(A, A.sparse())) {
            SparseMatrix.Builder sum = SparseMatrix.builder(3, 2).add(i, j, block);
            assertThrows(InvalidArgumentException.class, () -> sum.add(j, i, block));
            assertThrows(InvalidArgumentException.class, () -> sum.add(i, new int[] {0, 1, 2}, block));
            assertSameValues(Matrices.of(new double[][] {{0, 9}, {0, 0}, {3, 1}}), sum.build());
        }
    }

    @Test
    void optionsMayBeLeftOut() {
        assertSameValues(
                Factor.qless(A, QrOptions.defaults()).r(), Factor.qless(A).r());
        LinearOperator a = LinearOperator.of(Gallery.tridiag(30));
        Matrix b = Matrices.speye(30).times(2);
        assertEquals(
                1 + Math.cos(Math.PI / 31),
                Eigen.eigs(a, b, 1, Target.largestMagnitude()).values().get(0),
                1e-12);
    }

    @Test
    void aCollectorCanPassAWarningOutwards() {
        List<Warning> outer = new ArrayList<>();
        Warnings.collect(outer::add, () -> Warnings.collect(Warnings::warn, () -> Solve.inv(Matrices.zeros(2, 2))));
        assertEquals(
                List.of(Warning.SINGULAR_MATRIX),
                outer.stream().map(Warning::identifier).toList());
    }

    @Test
    void optionsKeepTheFirstGuessAsItWas() {
        MemorySegment values = Arena.ofAuto().allocateFrom(JAVA_DOUBLE, 1, 2);
        KrylovOptions options = KrylovOptions.defaults().x0(DenseMatrix.wrap(2, 1, ElementType.DOUBLE, values));
        values.fill((byte) 0);
        assertEquals(
                0,
                Krylov.pcg(Matrices.speye(2), Matrices.vector(1, 2), options)
                        .iterations()
                        .total());
    }

    @Test
    void optionsAndResultsDescribeThemselvesInOneLine() {
        assertEquals(
                "KrylovOptions[tol=1.0E-6, maxit=5, x0=2x1]",
                KrylovOptions.defaults().maxit(5).x0(A.column(0)).toString());
        assertEquals("SvdResult[u=2x2, values=2x1, v=3x3]", Singular.svd(A).toString());
    }

    @Test
    void anOperatorMayKeepItsArguments() {
        List<Matrix> kept = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        Matrix a = Gallery.tridiag(30);
        LinearOperator operator = LinearOperator.of(30, 30, ElementType.DOUBLE, x -> {
            kept.add(x);
            values.add(x.toArray());
            return a.times(x);
        });
        Krylov.pcg(operator, Matrices.ones(30, 1));
        Eigen.eigs(operator, 1, Target.largestMagnitude());
        assertTrue(kept.size() > 30);
        for (int k = 0; k < kept.size(); k++) {
            assertArrayEquals(values.get(k), kept.get(k).toArray());
        }
    }
}
