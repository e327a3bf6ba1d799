package dev.backslash.function;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.spectral.BalanceResult;
import dev.backslash.spectral.Balancing;
import dev.backslash.spectral.Eigen;
import java.util.Arrays;
import java.util.Optional;

/** B = DD \ A DD for a finite, dense A, where DD permutes and scales by powers of two, so that f(A) = DD f(B) / DD exactly. */
record Balanced(BalanceResult balancing) {
    /** Scaling is exact, but only worth its risk if it shrinks the norm by this factor. */
    static Optional<Balanced> ifShrunk(Matrix a, Balancing how, double factor) {
        BalanceResult balancing = Eigen.balance(a, how);
        return norm1(balancing.aa()) < norm1(a) / factor ? Optional.of(new Balanced(balancing)) : Optional.empty();
    }

    /** The permutation uncovers a triangular matrix. */
    static Balanced permuted(Matrix a) {
        return new Balanced(Eigen.balance(a, Balancing.PERMUTE));
    }

    private static double norm1(Matrix a) {
        return DenseKernels.norm1(Storage.dense(a));
    }

    Matrix matrix() {
        return balancing.aa();
    }

    /** DD X / DD. */
    Matrix undo(DenseArray x, ElementType type) {
        int[] order = balancing.p().columnOrder();
        int[] exponents = Arrays.stream(balancing.scale().toArray())
                .mapToInt(Math::getExponent)
                .toArray();
        DenseArray result = DenseArray.allocate(type, x.rows(), x.columns(), Allocator.MANAGED);
        for (int j = 0; j < order.length; j++) {
            for (int i = 0; i < order.length; i++) {
                int shift = exponents[i] - exponents[j];
                result.set(order[i], order[j], Math.scalb(x.re(i, j), shift), Math.scalb(x.im(i, j), shift));
            }
        }
        return Storage.matrix(result);
    }
}
