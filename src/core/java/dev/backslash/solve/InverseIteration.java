package dev.backslash.solve;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Scratch;
import java.util.OptionalInt;

/** Finds the tiny singular values that sparse QR and LU, which do not pivot for rank, can leave in their factors. */
final class InverseIteration {
    private static final int STEPS = 8;

    /** One step underestimates by less than this, except with negligible probability. */
    private static final double MARGIN = 1000;

    private InverseIteration() {}

    /** If the solver inverts a singular value up to the tolerance, the column that weighs most in its singular vector. */
    static OptionalInt dependentColumn(Solver solver, ElementType type, int rows, int columns, double tolerance) {
        try (Scratch scratch = new Scratch()) {
            DenseArray u = DenseArray.allocate(type, rows, 1, scratch);
            DenseArray v = Conditioning.randomColumn(type, columns, 0, scratch);
            int heaviest = 0;
            for (int step = 0; step < STEPS; step++) {
                solver.solve(Op.ADJOINT, v, u);
                if (!Double.isFinite(normalise(u))) {
                    // Any u has a share in a singular value that small.
                    u.copyFrom(Conditioning.randomColumn(type, rows, 1, scratch));
                }
                solver.solve(Op.PLAIN, u, v);
                heaviest = heaviest(v);
                double closeness = normalise(v) * tolerance;
                if (!(closeness < 1)) {
                    return OptionalInt.of(heaviest);
                }
                if (closeness * MARGIN < 1) {
                    break;
                }
            }
            return OptionalInt.empty();
        }
    }

    /** After an overflow, that is the largest entry that is still finite. */
    private static int heaviest(DenseArray v) {
        int best = 0;
        double largest = -1;
        for (int i = 0; i < v.rows(); i++) {
            double size = v.abs(i, 0);
            if (size > largest && Double.isFinite(size)) {
                best = i;
                largest = size;
            }
        }
        return best;
    }

    /** Scales a column to length 1, unless it is zero, and returns the length that it had. */
    static double normalise(DenseArray column) {
        double scale = DenseKernels.norm1(column);
        if (scale == 0) {
            return 0;
        }
        Elements x = column.elements();
        double squares = 0;
        for (int i = 0; i < column.rows(); i++) {
            double scaled = x.abs(i) / scale;
            squares += scaled * scaled;
        }
        double length = scale * Math.sqrt(squares);
        for (int i = 0; i < column.rows(); i++) {
            x.set(i, x.re(i) / length, x.im(i) / length);
        }
        return length;
    }
}
