package dev.backslash.spectral;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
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

/** The generalised singular value decomposition, from the factors of A / 2^exponentA and B / 2^exponentB. */
record Gsvd(Factors f, int exponentA, int exponentB) {
    static Matrix values(Matrix a, Matrix b) {
        return factor(a, b, LapackSvd.Vectors.NONE).ratios();
    }

    static GsvdResult withVectors(Matrix a, Matrix b) {
        return factor(a, b, LapackSvd.Vectors.FULL).result();
    }

    private static Gsvd factor(Matrix a, Matrix b, LapackSvd.Vectors vectors) {
        if (a.columns() != b.columns()) {
            throw new InvalidArgumentException("gsvd: A and B must have the same number of columns, but A is "
                    + Checks.shapeOf(a) + " and B is " + Checks.shapeOf(b));
        }
        ElementType type = a.elementType().promote(b.elementType());
        try (Scratch scratch = new Scratch()) {
            DenseArray x = Operands.finiteCopy("gsvd", "A", a, type, scratch);
            DenseArray y = Operands.finiteCopy("gsvd", "B", b, type, scratch);
            int exponentA = Rescaling.moderate(x);
            int exponentB = Rescaling.moderate(y);
            return new Gsvd(LapackGsvd.ggsvd3(x, y, vectors), exponentA, exponentB);
        }
    }

    private GsvdResult result() {
        ElementType type = f.r().type();
        int n = f.q().rows();
        int rank = f.r().rows();
        DenseArray x = DenseArray.zeros(type, n, n, Allocator.MANAGED);
        Blas.gemm(1, Op.PLAIN, f.q().columnBlock(n - rank, rank), Op.ADJOINT, f.r(), 0, x.columnBlock(0, rank));
        DenseArray c = DenseArray.zeros(type.real(), f.u().rows(), n, Allocator.MANAGED);
        DenseArray s = DenseArray.zeros(type.real(), f.v().rows(), n, Allocator.MANAGED);
        for (int j = 0; j < rank; j++) {
            // Undoing the scaling takes (cosine, sine) off the unit circle; X takes up the length.
            double cosine = Math.scalb(f.alpha().re(j), exponentA);
            double sine = Math.scalb(f.beta().re(j), exponentB);
            double length = Math.hypot(cosine, sine);
            for (int i = 0; i < n; i++) {
                x.set(i, j, x.re(i, j) * length, x.im(i, j) * length);
            }
            if (j < c.rows()) {
                c.set(j, j, cosine / length, 0);
            }
            if (j >= f.k()) {
                s.set(j - f.k(), j, sine / length, 0);
            }
        }
        return new GsvdResult(
                Storage.matrix(f.u()),
                Storage.matrix(f.v()),
                Storage.matrix(x),
                Storage.matrix(c),
                Storage.matrix(s),
                ratios());
    }

    private Matrix ratios() {
        Matrix ratios = Matrices.vector(IntStream.range(0, f.r().rows())
                .mapToDouble(j -> Math.scalb(f.alpha().re(j) / f.beta().re(j), exponentA - exponentB))
                .sorted()
                .toArray());
        return f.r().type().isSingle() ? ratios.toSingle() : ratios;
    }
}
