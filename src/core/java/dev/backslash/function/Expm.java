package dev.backslash.function;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.NativeHeap;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.spectral.BalanceResult;
import dev.backslash.spectral.Balancing;
import dev.backslash.spectral.Eigen;
import java.util.Arrays;

/** The matrix exponential. */
final class Expm {
    private Expm() {}

    static Matrix of(Matrix a) {
        Checks.square("expm", "A", a);
        if (a.isDiag()) {
            return Shortcuts.ofDiagonal(a, Complex::exp);
        }
        if (!Checks.isFinite(a)) {
            return Shortcuts.undefined(a);
        }
        // At the least: the balanced matrix, two factors of the approximant, and the result.
        NativeHeap.requireRoom(
                "expm", 4.0 * a.rows() * a.rows() * a.elementType().byteSize());
        // The permutation uncovers a triangular matrix. Scaling is exact, but only worth its risk if it shrinks the
        // norm.
        Matrix wide = a.toDouble().full();
        BalanceResult balanced = Eigen.balance(wide);
        if (!(norm1(balanced.aa()) < norm1(wide) / 2)) {
            balanced = Eigen.balance(wide, Balancing.PERMUTE);
        }
        DenseArray exponential = ScalingAndSquaring.exp(balanced.aa());
        return Storage.matrix(unbalanced(exponential, balanced, a.elementType()));
    }

    private static double norm1(Matrix a) {
        return DenseKernels.norm1(Storage.dense(a));
    }

    /** DD X / DD. */
    private static DenseArray unbalanced(DenseArray x, BalanceResult balanced, ElementType type) {
        int[] order = balanced.p().columnOrder();
        int[] exponents = Arrays.stream(balanced.scale().toArray())
                .mapToInt(Math::getExponent)
                .toArray();
        DenseArray result = DenseArray.allocate(type, x.rows(), x.columns(), Allocator.MANAGED);
        for (int j = 0; j < order.length; j++) {
            for (int i = 0; i < order.length; i++) {
                int shift = exponents[i] - exponents[j];
                result.set(order[i], order[j], Math.scalb(x.re(i, j), shift), Math.scalb(x.im(i, j), shift));
            }
        }
        return result;
    }
}
