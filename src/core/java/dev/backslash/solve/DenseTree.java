package dev.backslash.solve;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.matrix.MatrixType;
import java.util.Optional;

/** The selection tree of a dense matrix. docs/selection-trees.md gives it in words. */
final class DenseTree {
    private static final int SCREENED_FROM = 32;

    private final DenseArray a;
    private final Descent descent;

    DenseTree(DenseArray a, Descent descent) {
        this.a = a;
        this.descent = descent;
    }

    Solver choose() {
        return switch (descent.type) {
            case UPPER -> triangular(Uplo.UPPER);
            case LOWER -> triangular(Uplo.LOWER);
            case POSITIVE_DEFINITE ->
                mixedPrecision().or(this::cholesky).or(this::lu).orElseGet(this::minimumNorm);
            case FULL -> mixedPrecision().or(this::lu).orElseGet(this::minimumNorm);
            default -> minimumNorm();
        };
    }

    private Solver triangular(Uplo uplo) {
        int k = Math.min(a.rows(), a.columns());
        if (!TriangularSolvers.isSquareWithZeros(uplo, a.rows(), a.columns())) {
            return minimumNormOfTriangle(uplo);
        }
        Solver solver = TriangularSolvers.dense(uplo, a.block(0, 0, k, k));
        boolean tiny = descent.warnIfTiny(solver.rcond().orElseThrow(), a.type());
        if (tiny && descent.options.nearlySingular == SolveOptions.NearlySingular.MINIMUM_NORM) {
            return minimumNormOfTriangle(uplo);
        }
        return solver;
    }

    private Solver minimumNormOfTriangle(Uplo uplo) {
        DenseArray copy = a.copy(descent.memory());
        return DenseLeastSquares.of(uplo == Uplo.UPPER ? copy.keepUpper() : copy.keepLower(), descent);
    }

    private Optional<Solver> mixedPrecision() {
        return descent.options.precision == SolveOptions.Precision.MIXED
                ? descent.attempt(memory -> MixedPrecision.of(a, descent.type, memory))
                : Optional.empty();
    }

    private Optional<Solver> cholesky() {
        return descent.attempt(memory -> DenseCholesky.of(a, memory)
                .filter(factor -> !warnIfTiny(factor, factor.norm1()))
                .map(Solver.class::cast));
    }

    private Optional<Solver> lu() {
        descent.type = MatrixType.FULL;
        return descent.attempt(memory -> {
            DenseLu lu = new DenseLu(a, memory);
            boolean tiny = warnIfTiny(lu, lu.norm1());
            boolean useless = lu.hasZeroPivot() || (a.type().isComplex() && !Double.isFinite(lu.norm1()));
            boolean unwanted = tiny && descent.options.nearlySingular == SolveOptions.NearlySingular.MINIMUM_NORM;
            return useless || unwanted ? Optional.empty() : Optional.of(lu);
        });
    }

    /** LAPACK's estimate takes about ten slow solves, so it is left out when two fast ones show that it is far from tiny. */
    private boolean warnIfTiny(Solver factors, double norm1) {
        boolean screened =
                a.rows() >= SCREENED_FROM && Conditioning.isFarFromSingular(factors, a.type(), a.rows(), norm1);
        return !screened && descent.warnIfTiny(factors.rcond().orElseThrow(), a.type());
    }

    private Solver minimumNorm() {
        descent.type = a.rows() == a.columns() ? MatrixType.SINGULAR : MatrixType.RECTANGULAR;
        return DenseLeastSquares.of(a, descent);
    }
}
