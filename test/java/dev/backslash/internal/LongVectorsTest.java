package dev.backslash.internal;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.backwardError;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.lapack.LapackQr;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.solve.Solve;
import dev.backslash.spectral.Eigen;
import dev.backslash.spectral.EigsResult;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundle's own dcopy and dnrm2, which LAPACK and ARPACK reach on long vectors, and the scan of a long band. */
class LongVectorsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void qrMeasuresALongColumn(double scale) {
        Matrix column = randomDense(ElementType.DOUBLE, 100_003, 1, 1);
        double plain = Math.sqrt(Arrays.stream(column.toArray()).map(x -> x * x).sum());
        DenseArray factored = Storage.dense(column.times(scale)).copy(Allocator.MANAGED);
        LapackQr.geqrf(factored, Allocator.MANAGED);
        assertEquals(plain, factored.abs(0, 0) / scale, 1e-13 * plain);
    }

    @Test
    void arpackIteratesOnLongVectors() {
        int n = 70_001;
        Matrix a = Matrices.linspace(0, 1, n).elementPower(n).diag().sparse();
        EigsResult largest = Eigen.eigs(a, 1);
        assertEquals(1, largest.values().get(0), 1e-13);
        assertEquals(1, Math.abs(largest.vectors().get(n - 1)), 1e-13);
    }

    @Test
    void aLongTridiagonalMatrixIsScannedAndSplitInPieces() {
        int n = 100_003;
        Matrix a = Gallery.tridiag(
                randomDense(ElementType.DOUBLE, n - 1, 1, 2),
                randomDense(ElementType.DOUBLE, n, 1, 3),
                randomDense(ElementType.DOUBLE, n - 1, 1, 4));
        Matrix b = Matrices.ones(n, 1);
        assertEquals(MatrixType.TRIDIAGONAL, Solve.matrixType(a));
        assertAtMost(1e-14, backwardError(a, Solve.mldivide(a, b), b), "the backward error");
        Matrix spoilt = a.plus(SparseMatrix.builder(n, n)
                .add(n - 1, 60_000, 1)
                .add(7, 7, -a.get(7, 7))
                .build());
        assertEquals(new SparseKernels.Shape(n - 60_001, 1, false), SparseKernels.shape(Storage.sparse(spoilt)));
    }
}
