package dev.backslash.solve.internal.square;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.solve.SolveMethod;
import dev.backslash.solve.internal.Coefficients;
import dev.backslash.solve.internal.Solver;
import dev.backslash.solve.internal.Vectors;
import java.util.OptionalDouble;

/** Iterative refinement in working precision, which mends factors that are only mildly unstable (Skeel, 1980). */
public record Refined(Coefficients a, Solver inner, int steps) implements Solver {
    @Override
    public SolveMethod method() {
        return inner.method();
    }

    @Override
    public void solve(Op op, DenseArray b, DenseArray x) {
        inner.solve(op, b, x);
        try (Scratch scratch = new Scratch()) {
            DenseArray residual = DenseArray.allocate(b.type(), b.rows(), b.columns(), scratch);
            DenseArray correction = DenseArray.allocate(x.type(), x.rows(), x.columns(), scratch);
            for (int step = 0; step < steps; step++) {
                a.subtractProduct(op, x, residual.copyFrom(b));
                inner.solve(op, residual, correction);
                for (int j = 0; j < x.columns(); j++) {
                    if (DenseKernels.allFinite(correction.column(j))) {
                        Vectors.add(x.columnBlock(j, 1), correction.columnBlock(j, 1));
                    }
                }
            }
        }
    }

    @Override
    public OptionalDouble rcond() {
        return inner.rcond();
    }

    @Override
    public Solver factors() {
        return inner.factors();
    }
}
