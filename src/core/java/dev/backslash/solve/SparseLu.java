package dev.backslash.solve;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.UmfpackFactor;
import org.jspecify.annotations.Nullable;

/** UMFPACK's solver. */
record SparseLu(UmfpackFactor factor) implements Solver {
    static SparseLu of(SparseArray a, SolveOptions options, @Nullable Solver predecessor, Scratch memory) {
        return new SparseLu(
                predecessor instanceof SparseLu earlier
                        ? earlier.factor.refactor(a, memory)
                        : UmfpackFactor.of(a, options.umfpack(), memory));
    }

    @Override
    public SolveMethod method() {
        return SolveMethod.SPARSE_LU;
    }

    @Override
    public void solve(Op op, DenseArray b, DenseArray x) {
        factor.solve(op, b, x);
    }
}
