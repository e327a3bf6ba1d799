package dev.backslash.solve;

import dev.backslash.ElementType;
import dev.backslash.NumericalException;
import dev.backslash.Warning;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.memory.Allocator;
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
            for (int step = 0; step < STEPS; step++) {
                amplify(solver, Op.ADJOINT, v, u);
                double closeness = amplify(solver, Op.PLAIN, u, v) * tolerance;
                if (closeness >= 1) {
                    return OptionalInt.of(Conditioning.largestAt(v));
                }
                if (closeness * MARGIN < 1) {
                    break;
                }
            }
            return OptionalInt.empty();
        }
    }

    /** Sets X to the solution, scaled to length 1, and returns the length that it had, which may be Inf. */
    private static double amplify(Solver solver, Op op, DenseArray b, DenseArray x) {
        solver.solve(op, b, x);
        double length = normalise(x);
        if (Double.isFinite(length)) {
            return length;
        }
        for (int i = 0; i < b.rows(); i++) {
            b.set(i, 0, b.get(i, 0).times(0x1p-1000));
        }
        solver.solve(op, b, x);
        if (!Double.isFinite(normalise(x))) {
            throw new NumericalException(
                    Warning.SINGULAR_MATRIX,
                    "mldivide: A's condition number is beyond 1e600, and sparse QR cannot find its rank; use full(A)");
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Scales a column to length 1, unless it is zero, and returns the length that it had. */
    static double normalise(DenseArray column) {
        Elements x = column.elements();
        double length = VectorNorms.euclidean(x);
        if (length != 0) {
            Elements divisor = Elements.allocate(x.type().real(), 1, Allocator.MANAGED);
            divisor.set(0, length, 0);
            DenseKernels.elementwise(DenseKernels.Operation.DIVIDE, x, divisor, x);
        }
        return length;
    }
}
