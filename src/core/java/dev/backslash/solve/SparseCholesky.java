package dev.backslash.solve;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.CholmodFactor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** CHOLMOD's solver. */
record SparseCholesky(CholmodFactor factor, double pivotRatio) implements Solver {
    /** Empty unless A is finite and positive definite. */
    static Optional<SparseCholesky> of(
            SparseArray a, SolveOptions options, @Nullable Solver predecessor, Scratch memory) {
        if (!DenseKernels.allFinite(a.values())) {
            return Optional.empty();
        }
        CholmodFactor factor = predecessor instanceof SparseCholesky earlier
                ? earlier.factor.refactor(a, memory)
                : CholmodFactor.of(a, options.columnOrder(), CholmodFactor.OnFailure.STOP, memory);
        double ratio = factor.pivotRatio();
        return ratio == 0 ? Optional.empty() : Optional.of(new SparseCholesky(factor, ratio));
    }

    @Override
    public SolveMethod method() {
        return SolveMethod.SPARSE_CHOLESKY;
    }

    @Override
    public void solve(Op op, DenseArray b, DenseArray x) {
        factor.solve(b, x);
    }
}
