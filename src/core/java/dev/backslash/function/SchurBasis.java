package dev.backslash.function;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.spectral.EigResult;
import dev.backslash.spectral.Eigen;
import dev.backslash.spectral.SchurForm;
import dev.backslash.spectral.SchurResult;
import java.util.stream.IntStream;

/** A = U T U' in double precision with triangular T, so that f(A) = U f(T) U'. T is diagonal if A is Hermitian. */
record SchurBasis(Matrix a, Matrix u, Matrix t) {
    /** For a finite, square A. */
    static SchurBasis of(Matrix a) {
        if (a.isHermitian()) {
            EigResult eig = Eigen.eig(a.toDouble());
            return new SchurBasis(a, eig.vectors(), eig.valueMatrix());
        }
        SchurResult schur = Eigen.schur(a.toDouble(), SchurForm.COMPLEX);
        SchurBasis basis = new SchurBasis(a, schur.u(), schur.s());
        return basis.isSingular() ? basis.withZerosLast() : basis;
    }

    /** Apart, two zero eigenvalues leave an entry of a root undetermined; together, that entry is zero. */
    private SchurBasis withZerosLast() {
        boolean[] nonzero = JavaArrays.allocate("schur", t.rows(), boolean[]::new);
        for (int k = 0; k < nonzero.length; k++) {
            nonzero[k] = !isZeroAt(k);
        }
        SchurResult moved = Eigen.ordschur(u, t, nonzero);
        return new SchurBasis(a, moved.u(), moved.s());
    }

    boolean isDiagonal() {
        return t instanceof DiagonalMatrix;
    }

    private boolean isZeroAt(int k) {
        return t.getComplex(k, k).abs() == 0;
    }

    boolean isSingular() {
        return IntStream.range(0, t.rows()).anyMatch(this::isZeroAt);
    }

    boolean hasNegativeEigenvalue() {
        return IntStream.range(0, t.rows())
                .mapToObj(k -> t.getComplex(k, k))
                .anyMatch(lambda -> lambda.imag() == 0 && lambda.real() < 0);
    }

    /** A copy of T, complex if its logarithm or root is. */
    DenseArray triangle() {
        return Storage.copy(
                t, hasNegativeEigenvalue() ? ElementType.COMPLEX_DOUBLE : t.elementType(), Allocator.MANAGED);
    }

    /** U F U' in A's precision, for F = f(T). NaNs if F is not finite. */
    Matrix back(Matrix f) {
        if (!Checks.isFinite(f)) {
            return Shortcuts.undefined(a);
        }
        Matrix x = u.times(f).times(u.adjoint());
        if (isDiagonal() && !f.isComplex()) {
            Matrix half = x.times(0.5);
            x = half.plus(half.adjoint());
        }
        return Shortcuts.inPrecisionOf(a, x);
    }

    /** The same for an f that is real on the positive axis and cut along the negative one: real wherever it should be. */
    Matrix backAsReal(Matrix f) {
        return a.isComplex() || hasNegativeEigenvalue() ? back(f) : back(f).real();
    }
}
