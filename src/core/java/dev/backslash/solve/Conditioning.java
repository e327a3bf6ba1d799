package dev.backslash.solve;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.SplittableRandom;

/** Estimates of a factored matrix's condition. */
final class Conditioning {
    private static final int MOST_STEPS = 5;
    private static final double MARGIN = 1e4;

    private Conditioning() {}

    /** The least magnitude over the greatest; 0 if one is zero or not finite. */
    static double ratio(Elements values) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (long k = 0, count = values.count(); k < count; k++) {
            least = Math.min(least, values.abs(k));
            greatest = Math.max(greatest, values.abs(k));
        }
        return least > 0 && Double.isFinite(greatest) ? least / greatest : 0;
    }

    /** The same column for the same seed. */
    static DenseArray randomColumn(ElementType type, int rows, int seed, Allocator memory) {
        SplittableRandom random = new SplittableRandom(seed);
        DenseArray column = DenseArray.allocate(type, rows, 1, memory);
        for (int i = 0; i < rows; i++) {
            column.set(i, 0, random.nextDouble() - 0.5, type.isComplex() ? random.nextDouble() - 0.5 : 0);
        }
        return column;
    }

    /**
     * Whether rcond is surely not tiny. For a random r, inv(A) (inv(A') r) grows by about the norm of inv(A) in its second
     * solve; falling short by the margin needs r within 1e-8 of orthogonal to a singular vector.
     */
    static boolean isFarFromSingular(Solver solver, ElementType type, int order, double norm1) {
        try (Scratch scratch = new Scratch()) {
            DenseArray v = randomColumn(type, order, 0, scratch);
            DenseArray u = DenseArray.allocate(type, order, 1, scratch);
            solver.solve(Op.ADJOINT, v, u);
            solver.solve(Op.PLAIN, u, v);
            double size = DenseKernels.norm1(v);
            double condition = size / DenseKernels.norm1(u) * order * norm1;
            return size >= Float.MIN_NORMAL && condition * MARGIN < 1 / type.eps();
        }
    }

    /** 1 / (norm(A, 1) norm(pinv(A), 1)), or 0 if either is not finite. */
    static double rcond(Solver solver, ElementType type, int rows, int columns, double norm1) {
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
                solver.solve(Op.ADJOINT, signs(x), b);
                int best = largestAt(b);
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

    private static DenseArray signs(DenseArray x) {
        for (int i = 0; i < x.rows(); i++) {
            double size = x.abs(i, 0);
            x.set(i, 0, size == 0 ? 1 : x.re(i, 0) / size, size == 0 ? 0 : x.im(i, 0) / size);
        }
        return x;
    }

    static int largestAt(DenseArray x) {
        int best = 0;
        for (int i = 1; i < x.rows(); i++) {
            best = x.abs(i, 0) > x.abs(best, 0) ? i : best;
        }
        return best;
    }

    static double norm1(Matrix a) {
        return DenseKernels.norm1(Storage.dense(a.abs().sum(Dimension.COLUMNS)));
    }
}
