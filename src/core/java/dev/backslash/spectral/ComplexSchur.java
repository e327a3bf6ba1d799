package dev.backslash.spectral;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.List;

/** Turns a real Schur form into a triangular one, with one rotation for each 2×2 block. */
final class ComplexSchur {
    private ComplexSchur() {}

    static SchurResult fromReal(Matrix realU, Matrix realS) {
        ElementType type = Operands.squarePair("rsf2csf", "U", realU, "S", realS);
        if (type.isComplex()) {
            throw new InvalidArgumentException("rsf2csf: U and S must be real");
        }
        DenseArray blocks = Storage.dense(realS, type);
        DiagonalBlocks.require("rsf2csf", "S", blocks);
        DenseArray u = Storage.copy(realU, type.complex(), Allocator.MANAGED);
        DenseArray s = blocks.copy(type.complex(), Allocator.MANAGED);
        for (int k = 0; k < s.rows(); k++) {
            if (DiagonalBlocks.startsPair(blocks, k)) {
                triangulate(u, s, k, DiagonalBlocks.pairAt(blocks, null, k));
                k++;
            }
        }
        return new SchurResult(Storage.matrix(u), Storage.matrix(s));
    }

    /** S = G' S G and U = U G, where G = [x -y'; y x'] and [x; y] is a unit eigenvector of the block at k. */
    private static void triangulate(DenseArray u, DenseArray s, int k, List<Complex> pair) {
        // Each row of the block less the eigenvalue gives that vector; the longer row gives it more accurately.
        Complex top = pair.getFirst().minus(s.get(k, k));
        Complex bottom = pair.getFirst().minus(s.get(k + 1, k + 1));
        double topLength = Math.hypot(top.abs(), s.abs(k, k + 1));
        double bottomLength = Math.hypot(bottom.abs(), s.abs(k + 1, k));
        Complex x = topLength > bottomLength ? s.get(k, k + 1).divide(topLength) : bottom.divide(bottomLength);
        Complex y = topLength > bottomLength
                ? top.divide(topLength)
                : s.get(k + 1, k).divide(bottomLength);
        for (int j = k; j < s.columns(); j++) {
            rotate(s.elements(), s.index(k, j), s.index(k + 1, j), x.conj(), y.conj());
        }
        for (int i = 0; i <= k + 1; i++) {
            rotate(s.elements(), s.index(i, k), s.index(i, k + 1), x, y);
        }
        for (int i = 0; i < u.rows(); i++) {
            rotate(u.elements(), u.index(i, k), u.index(i, k + 1), x, y);
        }
        s.set(k, k, pair.getFirst());
        s.set(k + 1, k, Complex.ZERO);
        s.set(k + 1, k + 1, pair.getLast());
    }

    /** [p q] = [p q] G. */
    private static void rotate(Elements values, long first, long second, Complex x, Complex y) {
        Complex p = values.get(first);
        Complex q = values.get(second);
        values.set(first, p.times(x).plus(q.times(y)));
        values.set(second, q.times(x.conj()).minus(p.times(y.conj())));
    }
}
