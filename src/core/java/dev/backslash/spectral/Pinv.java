package dev.backslash.spectral;

import dev.backslash.Complex;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.BlasLength;
import dev.backslash.internal.lapack.LapackQr;
import dev.backslash.internal.lapack.LapackSvd;
import dev.backslash.internal.lapack.LapackTriangular;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The Moore-Penrose pseudoinverse. A tolerance of 0 stands for the default. */
final class Pinv {
    /** Below this size an SVD costs too little to be worth avoiding. */
    private static final int LEAST_FOR_QR = 32;
    /** How far the bound on the smallest singular value must clear the tolerance, to cover its own rounding error. */
    private static final double MARGIN = 8;

    private Pinv() {}

    static Matrix of(Matrix a, double tol) {
        if (!(tol >= 0)) {
            throw new InvalidArgumentException("pinv: tol must not be negative or NaN, but is " + tol);
        }
        if (a instanceof PermutationMatrix && tol <= 1) {
            return a.transpose();
        }
        if (a instanceof DiagonalMatrix diagonal) {
            return ofDiagonal(diagonal, tol);
        }
        if (a.isEmpty() || !Checks.isFinite(a)) {
            return Storage.matrix(DenseArray.allocate(
                            a.elementType().real(), /* rows= */ a.columns(), /* columns= */ a.rows(), Allocator.MANAGED)
                    .fill(Double.NaN, 0));
        }
        Matrix result = Math.min(a.rows(), a.columns()) < LEAST_FOR_QR ? null : byQr(a, tol);
        return result != null ? result : bySvd(a, tol);
    }

    private static Matrix ofDiagonal(DiagonalMatrix a, double tol) {
        Elements d = Storage.diagonal(a).copy(a.elementType(), Allocator.MANAGED);
        double largest = LongStream.range(0, d.count())
                .mapToDouble(d::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double limit = tol > 0 ? tol : Svd.defaultTolerance(a, largest);
        for (long k = 0; k < d.count(); k++) {
            d.set(k, d.isZero(k) || d.abs(k) < limit ? Complex.ZERO : Complex.ONE.divide(d.get(k)));
        }
        return Storage.diagonal(/* rows= */ a.columns(), /* columns= */ a.rows(), d);
    }

    /** V inv(S) U', over the singular values that reach the tolerance. */
    private static Matrix bySvd(Matrix a, double tol) {
        try (Scratch scratch = new Scratch()) {
            LapackSvd.Factors f = Svd.factor("pinv", a, LapackSvd.Vectors.ECONOMY, scratch);
            double limit = tol > 0 ? tol : Svd.defaultTolerance("pinv", a, f.s());
            int rank = 0;
            while (rank < f.s().count() && f.s().re(rank) >= limit && f.s().re(rank) > 0) {
                Elements column = f.u().column(rank);
                DenseKernels.elementwise(DenseKernels.Operation.DIVIDE, column, f.s().slice(rank++, 1), column);
            }
            return Storage.matrix(Blas.times(
                    Op.ADJOINT,
                    f.vAdjoint().rowBlock(0, rank),
                    Op.ADJOINT,
                    f.u().columnBlock(0, rank),
                    Allocator.MANAGED));
        }
    }

    /**
     * For tall A = Q R of full rank, pinv(A)' = Q inv(R)'. Every singular value lies between 1 / norm(inv(R), "fro") and
     * norm(R, "fro"); the answer is null unless that proves that the tolerance would drop none.
     */
    private static @Nullable Matrix byQr(Matrix a, double tol) {
        boolean wide = a.rows() < a.columns();
        try (Scratch scratch = new Scratch()) {
            DenseArray tall = wide ? Storage.dense(a).adjoint(scratch) : Storage.copy(a, a.elementType(), scratch);
            int k = tall.columns();
            Elements tau = LapackQr.geqrf(tall, scratch);
            DenseArray r = tall.rowBlock(0, k).copy(scratch).keepUpper();
            double limit = Math.max(tol, Svd.defaultTolerance(a, BlasLength.of(r)));
            if (!LapackTriangular.trtri(Uplo.UPPER, r) || !(MARGIN * limit * BlasLength.of(r) < 1)) {
                return null;
            }
            DenseArray x = DenseArray.zeros(tall.type(), tall.rows(), k, wide ? Allocator.MANAGED : scratch);
            x.rowBlock(0, k).copyFrom(r.adjoint(scratch));
            LapackQr.ormqr(Op.PLAIN, tall, tau, x);
            return Storage.matrix(wide ? x : x.adjoint(Allocator.MANAGED));
        }
    }
}
