package dev.backslash.solve.internal;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;

/** Estimates of a factored matrix's condition. */
public final class Conditioning {
    private static final int MOST_STEPS = 5;

    private Conditioning() {}

    /** The least magnitude over the greatest; 0 if one is zero or not finite. */
    public static double ratio(Elements values) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (long k = 0, count = values.count(); k < count; k++) {
            least = Math.min(least, values.abs(k));
            greatest = Math.max(greatest, values.abs(k));
        }
        return least > 0 && Double.isFinite(greatest) ? least / greatest : 0;
    }

    /** The solver's own estimate if it has one, and otherwise one from a few solves. */
    public static double rcond(Solver solver, DenseArray a) {
        return solver.rcond().orElseGet(() -> rcond(solver, a.type(), a.rows(), a.columns(), DenseKernels.norm1(a)));
    }

    /** 1 / (norm(A, 1) norm(pinv(A), 1)), or 0 if either is not finite. */
    public static double rcond(Solver solver, ElementType type, int rows, int columns, double norm1) {
        double rcond = 1 / inverseNorm1(solver, type, rows, columns) / norm1;
        return Double.isFinite(rcond) ? rcond : 0;
    }

    /** Hager's lower bound, with Higham's alternating vector as a safeguard: the method of LAPACK's estimators. */
    private static double inverseNorm1(Solver solver, ElementType type, int rows, int columns) {
        try (Scratch scratch = new Scratch()) {
            DenseArray b = DenseArray.allocate(type, rows, 1, scratch).fill(1.0 / rows, 0);
            DenseArray x = DenseArray.allocate(type, columns, 1, scratch);
            double estimate = 0;
            for (int step = 0, last = -1; step < MOST_STEPS; step++) {
                solver.solve(Op.PLAIN, b, x);
                double norm = DenseKernels.norm1(x);
                if (!(norm > estimate) && step > 0) {
                    estimate = Math.max(estimate, norm);
                    break;
                }
                estimate = norm;
                solver.solve(Op.ADJOINT, Vectors.signs(x), b);
                int best = Vectors.largestAt(b);
                if (last >= 0 && b.abs(last, 0) == b.abs(best, 0)) {
                    break;
                }
                last = best;
                b.fill(0, 0).set(best, 0, 1, 0);
            }
            for (int i = 0; i < rows; i++) {
                b.set(i, 0, (i % 2 == 0 ? 1 : -1) * (1 + i / Math.max(rows - 1.0, 1)), 0);
            }
            solver.solve(Op.PLAIN, b, x);
            return Math.max(estimate, DenseKernels.norm1(x) / DenseKernels.norm1(b));
        }
    }

    public static double norm1(Matrix a) {
        return DenseKernels.norm1(Storage.dense(a.abs().sum(Dimension.COLUMNS)));
    }
}
