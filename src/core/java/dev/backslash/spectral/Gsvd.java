package dev.backslash.spectral;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.LapackGsvd;
import dev.backslash.internal.lapack.LapackGsvd.Factors;
import dev.backslash.internal.lapack.LapackSvd;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.stream.IntStream;

/** The generalised singular value decomposition. */
final class Gsvd {
    private Gsvd() {}

    static Matrix values(Matrix a, Matrix b) {
        return ratios(factor(a, b, LapackSvd.Vectors.NONE));
    }

    static GsvdResult withVectors(Matrix a, Matrix b) {
        Factors f = factor(a, b, LapackSvd.Vectors.FULL);
        ElementType type = f.r().type();
        int n = a.columns();
        int rank = f.r().rows();
        DenseArray x = DenseArray.zeros(type, n, n, Allocator.MANAGED);
        Blas.gemm(1, Op.PLAIN, f.q().columnBlock(n - rank, rank), Op.ADJOINT, f.r(), 0, x.columnBlock(0, rank));
        DenseArray c = DenseArray.zeros(type.real(), a.rows(), n, Allocator.MANAGED);
        DenseArray s = DenseArray.zeros(type.real(), b.rows(), n, Allocator.MANAGED);
        for (int j = 0; j < rank; j++) {
            if (j < c.rows()) {
                c.set(j, j, f.alpha().re(j), 0);
            }
            if (j >= f.k()) {
                s.set(j - f.k(), j, f.beta().re(j), 0);
            }
        }
        return new GsvdResult(
                Storage.matrix(f.u()),
                Storage.matrix(f.v()),
                Storage.matrix(x),
                Storage.matrix(c),
                Storage.matrix(s),
                ratios(f));
    }

    private static Factors factor(Matrix a, Matrix b, LapackSvd.Vectors vectors) {
        if (a.columns() != b.columns()) {
            throw new InvalidArgumentException("gsvd: A and B must have the same number of columns, but A is "
                    + Checks.shapeOf(a) + " and B is " + Checks.shapeOf(b));
        }
        ElementType type = a.elementType().promote(b.elementType());
        try (Scratch scratch = new Scratch()) {
            DenseArray x = Operands.finiteCopy("gsvd", "A", a, type, scratch);
            DenseArray y = Operands.finiteCopy("gsvd", "B", b, type, scratch);
            // The ranks are decided against these norms, so an infinite one would make them zero.
            double largest = type.isSingle() ? Float.MAX_VALUE : Double.MAX_VALUE;
            if (Math.max(DenseKernels.norm1(x), DenseKernels.norm1(y))
                            * ((double) x.columns() + Math.max(x.rows(), y.rows()))
                    > largest) {
                throw Operands.overflow("gsvd");
            }
            return LapackGsvd.ggsvd3(x, y, vectors);
        }
    }

    private static Matrix ratios(Factors f) {
        Matrix ratios = Matrices.vector(IntStream.range(0, f.r().rows())
                .mapToDouble(j -> f.alpha().re(j) / f.beta().re(j))
                .sorted()
                .toArray());
        return f.r().type().isSingle() ? ratios.toSingle() : ratios;
    }
}
