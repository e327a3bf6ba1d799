package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.LapackCholesky;
import dev.backslash.internal.lapack.LapackPivotedCholesky;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.CholmodFactor;
import dev.backslash.internal.suitesparse.ColumnOrder;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A covariance matrix V, judged and factored as D V D with a diagonal near 1, and the fit that suits it. */
final class Covariance {
    private final ElementType data;
    private final double[] variances;
    private final double[] scales;
    private final Matrix scaled;
    private final boolean diagonal;
    private final boolean sparse;

    /** V is double, square and finite; {@code data} is the common type of the caller's arguments. */
    Covariance(Matrix v, ElementType data) {
        this.data = data;
        int m = v.rows();
        variances = JavaArrays.doubles("lscov", m);
        Arrays.setAll(variances, i -> v.getComplex(i, i).real());
        scales = JavaArrays.doubles("lscov", m);
        Arrays.setAll(scales, i -> variances[i] > 0 ? Math.scalb(1.0, -(Math.getExponent(variances[i]) >> 1)) : 1);
        sparse = v.isSparse();
        Matrix stored = v instanceof DenseMatrix ? v : v.sparse();
        scaled = Scaling.rows(scales, Scaling.rows(scales, stored).transpose()).transpose();
        if (!Checks.isFinite(scaled) || Arrays.stream(variances).anyMatch(variance -> variance < 0)) {
            throw notSemidefinite();
        }
        if (largestEntry(scaled.minus(scaled.adjoint())) > Math.sqrt(data.eps())) {
            throw new InvalidArgumentException("lscov: the covariance matrix V must be symmetric or Hermitian");
        }
        diagonal = Arrays.stream(variances).allMatch(variance -> variance > 0) && v.nnz() == m;
    }

    Estimate fit(Matrix a, Matrix b, @Nullable LscovAlgorithm algorithm) {
        if (algorithm == LscovAlgorithm.ORTH) {
            return OrthogonalFit.of(a, b, root(), data);
        }
        if (diagonal) {
            return Lscov.weighted(
                    a, b, Arrays.stream(variances).map(v -> 1 / Math.sqrt(v)).toArray(), data);
        }
        if (sparse) {
            return fitSparse(Scaling.rows(scales, a), Scaling.rows(scales, b.full()));
        }
        DenseArray l = Storage.copy(scaled, Scaling.working(data), Allocator.MANAGED);
        double norm = DenseKernels.norm1(l);
        boolean factored = LapackCholesky.potrf(Uplo.LOWER, l) == l.rows();
        if (algorithm == null && !(factored && LapackCholesky.pocon(Uplo.LOWER, l, norm) > data.eps())) {
            return OrthogonalFit.of(a, b, root(), data);
        }
        if (!factored) {
            throw notDefinite("the algorithm CHOL needs a positive definite V; ORTH takes a semidefinite one");
        }
        Consumer<DenseArray> solve = x -> Blas.trsm(Uplo.LOWER, Op.PLAIN, l, x);
        return Lscov.whitened(solved(solve, Scaling.rows(scales, a)), solved(solve, Scaling.rows(scales, b)), data);
    }

    private Estimate fitSparse(Matrix a, Matrix b) {
        try (Scratch scratch = new Scratch()) {
            CholmodFactor factor = CholmodFactor.of(
                    Storage.sparse(scaled), ColumnOrder.FILL_REDUCING, CholmodFactor.OnFailure.STOP, scratch);
            if (!(factor.pivotRatio() > data.eps())) {
                throw notDefinite(
                        "a sparse covariance matrix V must be positive definite; a full one may be semidefinite");
            }
            if (OrdinaryFit.isLargeSparse(a)) {
                return SaddlePointFit.of(a, b, scaled, data).estimate();
            }
            Matrix p = PermutationMatrix.ofRowOrder(factor.order());
            SparseArray l = factor.takeLower(scratch).as(data);
            Consumer<DenseArray> solve = x -> SparseKernels.substitute(Uplo.LOWER, Op.PLAIN, l, x);
            return Lscov.whitened(solved(solve, p.times(a)), solved(solve, p.times(b)), data);
        }
    }

    private Matrix solved(Consumer<DenseArray> solve, Matrix right) {
        DenseArray x = Storage.copy(right, Scaling.working(data), Allocator.MANAGED);
        solve.accept(x);
        return Storage.matrix(x);
    }

    /** T of full column rank with T T' = V. */
    private Matrix root() {
        int m = scales.length;
        DenseArray l = Storage.copy(scaled, scaled.elementType(), Allocator.MANAGED);
        double tolerance = 8 * DenseBasis.tolerance(m, 1, data);
        LapackPivotedCholesky.Pivots pivots = LapackPivotedCholesky.pstrf(l, tolerance);
        Matrix t = Storage.matrix(DenseArray.allocate(l.type(), m, pivots.rank(), Allocator.MANAGED)
                .scatterRows(l.keepLower(), pivots.order()));
        if (pivots.rank() < m && !(largestEntry(scaled.minus(t.times(t.adjoint()))) <= Math.sqrt(data.eps()))) {
            throw notSemidefinite();
        }
        return Scaling.rows(Arrays.stream(scales).map(scale -> 1 / scale).toArray(), t);
    }

    private static double largestEntry(Matrix a) {
        return Scaling.largestPart(
                a.isSparse() ? Storage.sparse(a).values() : Storage.dense(a).elements());
    }

    private static NumericalException notSemidefinite() {
        return notDefinite("the covariance matrix V must be positive semidefinite");
    }

    private static NumericalException notDefinite(String cause) {
        return new NumericalException("backslash:not-positive-definite", "lscov: " + cause);
    }
}
