package dev.backslash.solve;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.lapack.LapackCholesky;
import dev.backslash.internal.lapack.LapackLu;
import dev.backslash.internal.lapack.LapackTriangular;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Classification;
import dev.backslash.matrix.internal.Storage;
import java.util.Optional;

/** {@code inv} of each kind of square matrix. A singular one gets Inf wherever its kind stores an entry. */
final class Inverses {
    private static final double INF = Double.POSITIVE_INFINITY;

    private Inverses() {}

    static InverseResult of(Matrix a) {
        if (a.isEmpty()) {
            return new InverseResult(Storage.snapshot(a), INF);
        }
        if (a.isScalar()) {
            Solver division = new ScalarDivision(a);
            Matrix inverse = a.nnz() == 0
                    ? a.real().plus(Math.copySign(INF, a.getComplex(0, 0).real()))
                    : division.solveInKind(Op.PLAIN, Matrices.scalar(1)).orElseThrow();
            boolean nan = Double.isNaN(a.getComplex(0, 0).abs());
            return new InverseResult(
                    a.isSparse() ? inverse.sparse() : inverse,
                    nan ? Double.NaN : division.rcond().orElseThrow());
        }
        return switch (a) {
            case PermutationMatrix _ -> new InverseResult(a.transpose(), 1);
            case DiagonalMatrix d -> diagonal(d);
            case SparseMatrix _ -> sparse(Storage.snapshot(a));
            case DenseMatrix _ -> dense(Storage.dense(a), Solve.matrixType(a));
        };
    }

    private static InverseResult diagonal(DiagonalMatrix a) {
        Elements d = Storage.diagonal(a);
        Elements inverse = Elements.allocate(d.type(), d.count(), Allocator.MANAGED);
        if (d.countNonzero() < d.count()) {
            inverse.fill(INF, 0);
        } else {
            DenseKernels.elementwise(DenseKernels.Operation.DIVIDE, inverse.fill(1, 0), d, inverse);
        }
        return new InverseResult(Storage.diagonal(a.rows(), a.rows(), inverse), Conditioning.ratio(d));
    }

    private static InverseResult dense(DenseArray a, MatrixType type) {
        if (type == MatrixType.UPPER || type == MatrixType.LOWER) {
            Uplo uplo = type == MatrixType.UPPER ? Uplo.UPPER : Uplo.LOWER;
            DenseArray t = a.copy(Allocator.MANAGED);
            double rcond = LapackTriangular.trcon(uplo, uplo == Uplo.UPPER ? t.keepUpper() : t.keepLower());
            return new InverseResult(Storage.matrix(LapackTriangular.trtri(uplo, t) ? t : t.fill(INF, 0)), rcond);
        }
        if (type == MatrixType.POSITIVE_DEFINITE && DenseKernels.allFinite(a)) {
            Optional<DenseCholesky> cholesky = DenseCholesky.of(a, Allocator.MANAGED);
            if (cholesky.isPresent()) {
                double rcond = cholesky.get().rcond().orElseThrow();
                LapackCholesky.potri(Uplo.LOWER, cholesky.get().factor());
                return new InverseResult(Storage.matrix(mirrored(cholesky.get().factor())), rcond);
            }
        }
        DenseLu lu = new DenseLu(a, Allocator.MANAGED);
        double rcond = lu.rcond().orElseThrow();
        if (lu.hasZeroPivot() || !DenseKernels.allFinite(a)) {
            return new InverseResult(Storage.matrix(lu.factors.fill(INF, 0)), 0);
        }
        LapackLu.getri(lu.factors, lu.pivots);
        return new InverseResult(Storage.matrix(lu.factors), rcond);
    }

    /** Fills the upper triangle from the lower. */
    private static DenseArray mirrored(DenseArray a) {
        for (int j = 0; j < a.columns(); j++) {
            for (int i = j + 1; i < a.rows(); i++) {
                a.set(j, i, a.re(i, j), -a.im(i, j));
            }
        }
        return a;
    }

    private static InverseResult sparse(Matrix matrix) {
        SparseArray a = Storage.sparse(matrix);
        Classification structure = Classification.of(matrix, 1);
        SolveOptions options = SolveOptions.defaults();
        try (Scratch memory = new Scratch()) {
            switch (structure.type()) {
                case DIAGONAL, PERMUTED_DIAGONAL, UPPER, LOWER -> {
                    Descent descent = new Descent(options, structure, memory);
                    Solver solver = descent.choose(matrix);
                    double ratio = solver.rcond()
                            .orElseGet(() -> Conditioning.ratio(
                                    Storage.dense(matrix.diag()).elements()));
                    return descent.warnings.isEmpty() ? solved(matrix, solver, ratio) : singular(a);
                }
                case POSITIVE_DEFINITE -> {
                    Optional<SparseCholesky> cholesky = SparseCholesky.of(a, options, null, memory);
                    if (cholesky.isPresent()) {
                        return solved(matrix, cholesky.get(), cholesky.get().pivotRatio());
                    }
                }
                default -> {}
            }
            if (!DenseKernels.allFinite(a.values())) {
                return singular(a);
            }
            SparseLu lu = SparseLu.of(a, options, null, memory);
            return lu.factor().pivotRatio() > 0 ? solved(matrix, lu, lu.factor().pivotRatio()) : singular(a);
        }
    }

    private static InverseResult solved(Matrix a, Solver solver, double pivotRatio) {
        return new InverseResult(new RightSides(a, solver, Op.PLAIN).solve(Matrices.speye(a.rows())), pivotRatio);
    }

    private static InverseResult singular(SparseArray a) {
        SparseArray pattern = a.count() == 0 ? Storage.sparse(Matrices.speye(a.rows())) : a;
        Elements values = Elements.allocate(ElementType.DOUBLE, pattern.count(), Allocator.MANAGED)
                .fill(INF, 0);
        return new InverseResult(Storage.matrix(pattern.withValues(values)), 0);
    }
}
