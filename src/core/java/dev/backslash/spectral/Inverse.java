package dev.backslash.spectral;

import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import dev.backslash.solve.SolveMethod;
import org.jspecify.annotations.Nullable;

/** A factored square matrix that really has an inverse, however ill-conditioned. It lives as long as its scratch. */
record Inverse(Decomposition factors, Scratch owner) {
    /** Null where the selection tree would give a least-squares solution, which lacks the very vector that is sought. */
    static @Nullable Inverse of(Matrix a, Scratch owner) {
        try (Scratch scratch = new Scratch()) {
            Decomposition factors = Warnings.ignore(() -> Solve.decomposition(a.withType(MatrixType.UNKNOWN)));
            scratch.onClose(factors::close);
            boolean mayLackPivot = factors.method() == SolveMethod.DIVISION || factors.isSingular();
            if (factors.matrixType() == MatrixType.SINGULAR
                    || (mayLackPivot && factors.rcond() == 0)
                    || !Checks.isFinite(factors.solve(Matrices.ones(a.rows(), 1)))) {
                return null;
            }
            owner.onClose(scratch.handOver()::close);
            return new Inverse(factors, owner);
        }
    }

    SearchOperator.Origin origin() {
        return switch (factors.method()) {
            case DIVISION, DENSE_CHOLESKY, TRIDIAGONAL_CHOLESKY, BANDED_CHOLESKY, SPARSE_CHOLESKY ->
                SearchOperator.Origin.SYMMETRIC_ROUNDING;
            default -> SearchOperator.Origin.LU;
        };
    }

    /** op(A) \ x. */
    ColumnMap map(Op op, ElementType type) {
        LinearOperator.InPlace solve = op == Op.PLAIN ? factors::solveInto : factors::solveAdjointInto;
        return ColumnMap.widened(solve, factors.elementType(), type, factors.rows(), owner);
    }
}
