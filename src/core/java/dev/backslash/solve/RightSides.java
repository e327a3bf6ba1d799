package dev.backslash.solve;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.SparseWriter;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.solve.internal.Solver;

/** Brings a right-hand side of any kind and element type to a solver, which takes dense columns of A's type. */
record RightSides(Matrix a, Solver solver, Op op) {
    /** A sparse B is solved in panels of about this many entries. */
    private static final int PANEL_ENTRIES = 1 << 20;

    /** Checks B against op(A), and returns the solution's element type. */
    static ElementType check(String function, Matrix a, Op op, Matrix b) {
        if (!a.isScalar() && b.rows() != (op == Op.PLAIN ? a.rows() : a.columns())) {
            throw Checks.nonconformant(function, op == Op.PLAIN ? "A" : "A, before its adjoint,", a, "B", b);
        }
        return Checks.commonType(function, a, b);
    }

    private int rows() {
        return op == Op.PLAIN ? a.columns() : a.rows();
    }

    Matrix solve(Matrix b) {
        return solver.solveInKind(op, b).orElseGet(() -> {
            if (b.isSparse() && !(a instanceof DenseMatrix)) {
                return inPanels(Storage.sparse(b));
            }
            DenseArray x = solve(Storage.dense(b), Allocator.MANAGED);
            return Storage.matrix(x.as(x.type().promote(b.elementType())));
        });
    }

    /** In A's precision. */
    private DenseArray solve(DenseArray b, Allocator memory) {
        ElementType type = a.elementType();
        DenseArray x = DenseArray.allocate(b.type().isComplex() ? type.complex() : type, rows(), b.columns(), memory);
        if (b.isEmpty() || x.isEmpty()) {
            return x.fill(0, 0);
        }
        if (x.type() == type) {
            solver.solve(op, b.as(type), x);
        } else {
            solveParts(b, x);
        }
        return x;
    }

    /** A real A solves for the real and the imaginary parts as separate columns. */
    private void solveParts(DenseArray b, DenseArray x) {
        int k = b.columns();
        try (Scratch scratch = new Scratch()) {
            DenseArray parts =
                    DenseArray.allocate(a.elementType(), b.rows(), Checks.dimension("mldivide", 2L * k), scratch);
            for (int j = 0; j < k; j++) {
                for (int i = 0; i < b.rows(); i++) {
                    parts.set(i, j, b.re(i, j), 0);
                    parts.set(i, k + j, b.im(i, j), 0);
                }
            }
            DenseArray solved = solve(parts, scratch);
            for (int j = 0; j < k; j++) {
                for (int i = 0; i < x.rows(); i++) {
                    x.set(i, j, solved.re(i, j), solved.re(i, k + j));
                }
            }
        }
    }

    private Matrix inPanels(SparseArray b) {
        SparseWriter x = new SparseWriter(a.elementType().promote(b.type()), rows(), b.columns(), b.count());
        int width = Math.clamp(PANEL_ENTRIES / Math.max(1, Math.max(a.rows(), a.columns())), 1, 256);
        for (int left = 0; left < b.columns(); ) {
            if (b.start(left) == b.end(left)) {
                x.endColumn();
                left++;
                continue;
            }
            try (Scratch scratch = new Scratch()) {
                DenseArray panel =
                        DenseArray.allocate(b.type(), b.rows(), Math.min(width, b.columns() - left), scratch);
                DenseArray solved = solve(b.scatterColumns(left, panel), scratch);
                for (int j = 0; j < solved.columns(); j++) {
                    x.addColumn(solved.column(j));
                }
                left += solved.columns();
            }
        }
        return Storage.matrix(x.finish());
    }
}
