package dev.backslash.solve;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.lapack.LapackLu;
import dev.backslash.internal.lapack.LapackTriangular;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.UmfpackFactor;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Optional;

/** {@code det} of each kind of square matrix: a product of pivots. */
final class Determinants {
    private final ElementType type;
    private Complex mantissa = Complex.ONE;
    private long exponent;

    private Determinants(ElementType type) {
        this.type = type;
    }

    static DeterminantResult of(Matrix a) {
        Determinants product = new Determinants(a.elementType());
        if (a.isEmpty()) {
            return product.result(1);
        }
        return switch (a) {
            case PermutationMatrix p ->
                product.times(Complex.of(Orders.sign(p.rowOrder()))).result(1);
            case DiagonalMatrix d ->
                product.timesAll(Storage.diagonal(d)).result(Conditioning.ratio(Storage.diagonal(d)));
            case SparseMatrix _ -> product.sparse(Storage.sparse(Storage.snapshot(a)));
            case DenseMatrix _ -> product.dense(Storage.dense(a), Solve.matrixType(a));
        };
    }

    private DeterminantResult dense(DenseArray a, MatrixType structure) {
        if (structure == MatrixType.UPPER || structure == MatrixType.LOWER || structure == MatrixType.DIAGONAL) {
            return timesDiagonal(a)
                    .result(LapackTriangular.trcon(structure == MatrixType.UPPER ? Uplo.UPPER : Uplo.LOWER, a));
        }
        try (Scratch scratch = new Scratch()) {
            Optional<DenseCholesky> cholesky =
                    structure == MatrixType.POSITIVE_DEFINITE ? DenseCholesky.of(a, scratch) : Optional.empty();
            if (cholesky.isPresent()) {
                DenseArray l = cholesky.get().factor();
                return timesDiagonal(l)
                        .timesDiagonal(l)
                        .result(cholesky.get().rcond().orElseThrow());
            }
            DenseLu lu = new DenseLu(a, scratch);
            if (lu.hasZeroPivot()) {
                return times(Complex.ZERO).result(0);
            }
            times(Complex.of(Orders.sign(LapackLu.rowOrder(lu.pivots, a.rows(), a.rows()))));
            return timesDiagonal(lu.factors).result(lu.rcond().orElseThrow());
        }
    }

    private DeterminantResult sparse(SparseArray a) {
        try (Scratch scratch = new Scratch()) {
            UmfpackFactor lu = UmfpackFactor.of(a, SolveOptions.defaults().umfpack(), scratch);
            UmfpackFactor.Pivots pivots = lu.pivots(scratch);
            return times(Complex.of(pivots.sign()))
                    .timesAll(pivots.pivots())
                    .timesAll(pivots.rowScales())
                    .result(lu.pivotRatio());
        }
    }

    private Determinants timesDiagonal(DenseArray a) {
        for (int k = 0; k < a.rows(); k++) {
            times(a.get(k, k));
        }
        return this;
    }

    private Determinants timesAll(Elements values) {
        for (long k = 0; k < values.count(); k++) {
            times(values.get(k));
        }
        return this;
    }

    private Determinants times(Complex factor) {
        mantissa = withoutExponent(mantissa.times(withoutExponent(factor)));
        return this;
    }

    /** Moves the number's power of two into the product's. */
    private Complex withoutExponent(Complex number) {
        double size = Math.max(Math.abs(number.real()), Math.abs(number.imag()));
        int power = size == 0 || !Double.isFinite(size) ? 0 : Math.getExponent(size);
        exponent += power;
        return Complex.of(Math.scalb(number.real(), -power), Math.scalb(number.imag(), -power));
    }

    private DeterminantResult result(double rcond) {
        return new DeterminantResult(mantissa, exponent, type, rcond);
    }
}
