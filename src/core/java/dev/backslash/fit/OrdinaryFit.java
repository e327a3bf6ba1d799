package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.LapackCholesky;
import dev.backslash.internal.lapack.LapackTriangular;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.function.BiFunction;

/** Ordinary least squares: QR, then refinement through the seminormal equations R' R dx = A' (b - A x). */
final class OrdinaryFit {
    /** Up to this many places, a sparse matrix gets the pivoted dense QR, which finds the rank more surely. */
    private static final long SMALL = 1 << 16;

    private OrdinaryFit() {}

    /** Whether A is to stay sparse. */
    static boolean isLargeSparse(Matrix a) {
        return a.isSparse() && (long) a.rows() * a.columns() > SMALL;
    }

    /** {@code data} is the type that the caller's A and B have in common. */
    static Estimate of(Matrix a, Matrix b, ElementType data) {
        return isLargeSparse(a) ? sparse(a, b, data) : dense(a, b, data);
    }

    private static Estimate dense(Matrix given, Matrix sides, ElementType data) {
        ElementType type = Scaling.working(data);
        DenseArray a = Storage.copy(given, type, Allocator.MANAGED);
        DenseArray b = Storage.copy(sides, type, Allocator.MANAGED);
        int[] columnExponents = Scaling.normalise(a);
        int[] sideExponents = Scaling.normalise(b);
        DenseBasis qr = DenseBasis.of(a, DenseBasis.tolerance(a.rows(), a.columns(), data));
        Matrix kept = Storage.matrix(a);
        if (!Arrays.equals(qr.columns(), Orders.range(0, a.columns()))) {
            kept = kept.subMatrix(Orders.range(0, a.rows()), qr.columns());
        }
        SplitMatrix split = new SplitMatrix(kept);
        Matrix start = qr.solve(Op.PLAIN, Storage.matrix(qr.rotate(b).rowBlock(0, qr.rank())));
        Refined fit = refine(split, Storage.matrix(b), start, type, qr::solve);
        Spread spread = Spread.ofFactor(() -> inverseFactor(qr, split));
        return new Estimate(
                qr.columns(), columnExponents, sideExponents, fit.x(), fit.norms(), a.rows() - qr.rank(), spread);
    }

    private static Estimate sparse(Matrix given, Matrix sides, ElementType data) {
        SparseArray a = Storage.sparse(given).as(data).copy(Allocator.MANAGED);
        DenseArray b = Storage.copy(sides, data, Allocator.MANAGED);
        int[] columnExponents = Scaling.normalise(a);
        int[] sideExponents = Scaling.normalise(b);
        SparseBasis qr = SparseBasis.of(a, b);
        SplitMatrix split = new SplitMatrix(Storage.matrix(a.selectColumns(qr.columns(), Allocator.MANAGED)));
        Refined fit = refine(split, Storage.matrix(b), qr.solve(Op.PLAIN, qr.rotated()), data, qr::solve);
        int freedom = a.rows() - qr.columns().length;
        return new Estimate(
                qr.columns(), columnExponents, sideExponents, fit.x(), fit.norms(), freedom, new SparseSpread(qr.r()));
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Refined(Matrix x, double[] norms) {}

    private static Refined refine(
            SplitMatrix a, Matrix b, Matrix start, ElementType type, BiFunction<Op, Matrix, Matrix> solveR) {
        Matrix x =
                Refinement.refine(start, type, y -> solveR.apply(Op.PLAIN, solveR.apply(Op.ADJOINT, a.gradient(b, y))));
        return new Refined(x, Scaling.columnNorms(Storage.dense(a.residual(b, x))));
    }

    /** F with F F' = inv(A' A). For T near inv(R), W = A T is nearly orthonormal, and F = T / chol(W' W). */
    private static Matrix inverseFactor(DenseBasis qr, SplitMatrix a) {
        DenseArray t = qr.r().copy(Allocator.MANAGED).keepUpper();
        if (t.isEmpty()) {
            return Storage.matrix(t);
        }
        LapackTriangular.trtri(Uplo.UPPER, t);
        DenseArray w = Storage.dense(a.times(Storage.matrix(t.copy(Allocator.MANAGED))), t.type());
        DenseArray gram = Blas.times(Op.ADJOINT, w, Op.PLAIN, w, Allocator.MANAGED);
        if (LapackCholesky.potrf(Uplo.UPPER, gram) == gram.rows()) {
            Blas.trsmRight(Uplo.UPPER, Op.PLAIN, gram, t);
        }
        return Storage.matrix(t);
    }
}
