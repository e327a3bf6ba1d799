package dev.backslash.solve;

import dev.backslash.Warning;
import dev.backslash.internal.Singularity;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.internal.Storage;
import java.util.Optional;

/** The selection tree of a sparse matrix. docs/selection-trees.md gives it in words. */
final class SparseTree {
    private final SparseArray a;
    private final Descent descent;

    SparseTree(SparseArray a, Descent descent) {
        this.a = a;
        this.descent = descent;
    }

    Solver choose() {
        Optional<Solver> direct = switch (descent.type) {
            case DIAGONAL -> Optional.of(new Division(Storage.matrixAsIs(a.diagonals(0, 0, Allocator.MANAGED))));
            case PERMUTED_DIAGONAL -> Optional.of(new Division(Storage.matrixAsIs(a)));
            case UPPER, PERMUTED_UPPER -> triangular(Uplo.UPPER);
            case LOWER, PERMUTED_LOWER -> triangular(Uplo.LOWER);
            case TRIDIAGONAL_POSITIVE_DEFINITE ->
                descent.attempt(memory -> BandSolvers.tridiagonalCholesky(a, memory))
                        .or(this::tridiagonal);
            case TRIDIAGONAL -> tridiagonal();
            case BANDED_POSITIVE_DEFINITE ->
                descent.attempt(memory -> BandSolvers.cholesky(a, descent.structure.band(), memory))
                        .or(this::banded);
            case BANDED -> banded();
            case POSITIVE_DEFINITE -> cholesky().or(() -> descent.warnings.isEmpty() ? lu() : Optional.empty());
            case FULL -> lu();
            default -> Optional.empty();
        };
        return direct.orElseGet(this::minimumNorm);
    }

    private Optional<Solver> triangular(Uplo uplo) {
        if (!TriangularSolvers.isSquareWithZeros(uplo, a.rows(), a.columns())) {
            return Optional.empty();
        }
        Optional<Solver> solver =
                descent.attempt(memory -> TriangularSolvers.sparse(uplo, a, descent.structure.order(), memory));
        if (solver.isEmpty()) {
            // Only a forced type can lack a pivot, and Octave has this identifier for it.
            descent.warnings.add(new Warning(
                    Warning.NEARLY_SINGULAR_MATRIX, Singularity.warning(0).message()));
        }
        return solver;
    }

    private Optional<Solver> tridiagonal() {
        descent.type = MatrixType.TRIDIAGONAL;
        DenseArray b = descent.onlyRightSide;
        return descent.attempt(memory -> b != null && b.type() == a.type() && b.columns() == 1
                        ? BandSolvers.tridiagonalOnce(a, b, memory)
                        : BandSolvers.tridiagonalLu(a, memory))
                .or(this::singular);
    }

    private Optional<Solver> banded() {
        descent.type = MatrixType.BANDED;
        return descent.attempt(memory -> BandSolvers.lu(a, descent.structure.band(), memory))
                .or(this::singular);
    }

    private Optional<Solver> cholesky() {
        return descent.attempt(memory -> SparseCholesky.of(a, descent.options, descent.predecessor, memory)
                .filter(factor -> !descent.warnIfTiny(factor.pivotRatio(), a.type()))
                .map(Solver.class::cast));
    }

    private Optional<Solver> lu() {
        descent.type = MatrixType.FULL;
        if (!DenseKernels.allFinite(a.values())) {
            return singular();
        }
        return descent.attempt(memory -> {
            SparseLu lu = SparseLu.of(a, descent.options, descent.predecessor, memory);
            return descent.warnIfTiny(lu.factor().pivotRatio(), a.type()) ? Optional.empty() : Optional.of(lu);
        });
    }

    private Optional<Solver> singular() {
        descent.warnings.add(Singularity.warning(0));
        return Optional.empty();
    }

    private Solver minimumNorm() {
        descent.type = a.rows() == a.columns() ? MatrixType.SINGULAR : MatrixType.RECTANGULAR;
        return new SparseLeastSquares(a, descent).solver();
    }
}
