package dev.backslash.spectral;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.lapack.LapackBalance;
import dev.backslash.internal.lapack.LapackEigen;
import dev.backslash.internal.lapack.LapackEigen.Sides;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The 1×1 and 2×2 diagonal blocks of quasi-triangular matrices, and their eigenvalues. */
final class DiagonalBlocks {
    private DiagonalBlocks() {}

    /** Requires triangular form, which a real matrix may break with 2×2 diagonal blocks. */
    static void require(String function, String name, DenseArray a) {
        boolean complex = a.type().isComplex();
        for (int j = 0; j < a.columns(); j++) {
            boolean mayStartPair = !complex && (j == 0 || !startsPair(a, j - 1));
            for (int i = j + (mayStartPair ? 2 : 1); i < a.rows(); i++) {
                if (!a.isZero(i, j)) {
                    throw new InvalidArgumentException(function + ": " + name + " must be "
                            + (complex
                                    ? "upper triangular in a complex problem"
                                    : "quasi-triangular: upper triangular but for 2x2 diagonal blocks"));
                }
            }
        }
    }

    static boolean startsPair(DenseArray a, int k) {
        return k + 1 < a.rows() && !a.isZero(k + 1, k);
    }

    static Matrix ordeig(Matrix a, @Nullable Matrix b) {
        ElementType type = Operands.squarePair("ordeig", "A", a, "B", b == null ? a : b);
        DenseArray s = Storage.dense(a, type);
        DenseArray t = b == null ? null : Storage.dense(b, type);
        require("ordeig", "A", s);
        if (t != null) {
            require("ordeig", "B", t);
        }
        IntPredicate startsPair = k -> startsPair(s, k) || (t != null && startsPair(t, k));
        Elements values = Elements.allocate(type.complex(), s.rows(), Allocator.MANAGED);
        for (int k = 0; k < s.rows(); k++) {
            if (!startsPair.test(k)) {
                values.set(k, t == null ? s.get(k, k) : s.get(k, k).divide(t.get(k, k)));
            } else if (startsPair.test(k + 1)) {
                throw new InvalidArgumentException("ordeig: the 2x2 diagonal blocks of A and B must not overlap");
            } else {
                List<Complex> pair = pairAt(s, t, k);
                values.set(k, pair.getFirst());
                values.set(++k, pair.getLast());
            }
        }
        return Storage.column(values);
    }

    /** The eigenvalues of the real 2×2 block at k: first the one with positive imaginary part, or else the greater. */
    static List<Complex> pairAt(DenseArray s, @Nullable DenseArray t, int k) {
        DenseArray x = s.block(k, k, 2, 2).copy(Allocator.MANAGED);
        DenseArray y = t == null ? null : t.block(k, k, 2, 2).copy(Allocator.MANAGED);
        if (!DenseKernels.allFinite(x) || (y != null && !DenseKernels.allFinite(y))) {
            return List.of(Complex.of(Double.NaN), Complex.of(Double.NaN));
        }
        Elements values = (y == null
                        ? LapackEigen.geevx(x, LapackBalance.Job.NOTHING, Sides.NONE)
                        : LapackEigen.ggev(x, y, Sides.NONE))
                .values();
        List<Complex> pair = List.of(values.get(0), values.get(1));
        return values.re(0) < values.re(1) ? pair.reversed() : pair;
    }
}
