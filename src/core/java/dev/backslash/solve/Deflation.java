package dev.backslash.solve;

import dev.backslash.ElementType;
import dev.backslash.NumericalException;
import dev.backslash.Warning;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.memory.Scratch;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Removes the tiny singular values that sparse QR and LU, which do not pivot for rank, can leave in their factors. Inverse
 * iteration finds the singular vectors U and V, and then X = (I - V V') pinv(A) (I - U U') B.
 */
final class Deflation implements Solver {
    private static final int STEPS = 8;

    /** One step of iteration underestimates by less than this, except with negligible probability. */
    private static final double MARGIN = 1000;

    private final Solver inner;
    private final List<DenseArray> left = new ArrayList<>();
    private final List<DenseArray> right = new ArrayList<>();

    private Deflation(Solver inner) {
        this.inner = inner;
    }

    static Solver of(Solver inner, ElementType type, int rows, int columns, double tolerance, Scratch memory) {
        Deflation deflation = new Deflation(inner);
        while (deflation.left.size() < Math.min(rows, columns)) {
            try (Scratch scratch = new Scratch()) {
                DenseArray u = DenseArray.allocate(type, rows, 1, scratch);
                DenseArray v = Conditioning.randomColumn(type, columns, deflation.left.size(), scratch);
                double growth = deflation.iterate(u, v, tolerance);
                if (!Double.isFinite(growth)) {
                    throw new NumericalException(
                            Warning.SINGULAR_MATRIX,
                            "mldivide: the sparse factors overflow; scale A, or solve with full(A)");
                }
                if (growth * tolerance < 1) {
                    break;
                }
                deflation.left.add(u.copy(memory));
                deflation.right.add(v.copy(memory));
            }
        }
        return deflation.left.isEmpty() ? inner : deflation;
    }

    /** Whether the square matrix of the given solver has no singular value up to the tolerance. */
    static boolean isNeedless(Solver solver, ElementType type, int order, double tolerance) {
        try (Scratch scratch = new Scratch()) {
            DenseArray v = Conditioning.randomColumn(type, order, 0, scratch);
            return new Deflation(solver).iterate(v.copy(scratch), v, tolerance) * tolerance < 1;
        }
    }

    /** Turns u and v into the vectors of the least singular value that is left, and returns its reciprocal. */
    private double iterate(DenseArray u, DenseArray v, double tolerance) {
        double growth = normalise(v);
        for (int step = 0; step < STEPS; step++) {
            solve(Op.ADJOINT, v, u);
            normalise(u);
            solve(Op.PLAIN, u, v);
            growth = normalise(v);
            if (!(growth * tolerance * MARGIN >= 1)) {
                break;
            }
        }
        return growth;
    }

    @Override
    public SolveMethod method() {
        return inner.method();
    }

    @Override
    public OptionalDouble rcond() {
        return OptionalDouble.of(0);
    }

    @Override
    public void solve(Op op, DenseArray b, DenseArray x) {
        try (Scratch scratch = new Scratch()) {
            inner.solve(op, project(op == Op.PLAIN ? left : right, b.copy(scratch), scratch), x);
            project(op == Op.PLAIN ? right : left, x, scratch);
        }
    }

    /** X -= w (w' X) for each w, twice, since X may lie almost wholly along them. */
    private static DenseArray project(List<DenseArray> vectors, DenseArray x, Scratch scratch) {
        DenseArray overlap = DenseArray.allocate(x.type(), 1, x.columns(), scratch);
        for (int pass = 0; pass < 2; pass++) {
            for (DenseArray w : vectors) {
                Blas.gemm(1, Op.ADJOINT, w, Op.PLAIN, x, 0, overlap);
                Blas.gemm(-1, Op.PLAIN, w, Op.PLAIN, overlap, 1, x);
            }
        }
        return x;
    }

    /** Scales a column to length 1, unless it is zero, and returns the length that it had. */
    private static double normalise(DenseArray column) {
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
