package dev.backslash.spectral;

import dev.backslash.internal.array.Elements;
import dev.backslash.internal.lapack.LapackSvd.Factors;
import dev.backslash.internal.lapack.LapackSvd.Vectors;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.OptionalDouble;
import java.util.stream.LongStream;

/** The rank, range and null space that the singular values above a tolerance give. */
final class Subspaces {
    private Subspaces() {}

    static int rank(Matrix a, OptionalDouble tol) {
        try (Scratch scratch = new Scratch()) {
            return countAbove(
                    "rank", a, Svd.factor("rank", a, Vectors.NONE, scratch).s(), tol);
        }
    }

    static Matrix orth(Matrix a, OptionalDouble tol) {
        try (Scratch scratch = new Scratch()) {
            Factors f = Svd.factor("orth", a, Vectors.ECONOMY, scratch);
            return Storage.matrix(f.u().columnBlock(0, countAbove("orth", a, f.s(), tol)));
        }
    }

    static Matrix nullSpace(Matrix a, OptionalDouble tol) {
        try (Scratch scratch = new Scratch()) {
            Factors f = Svd.factor("null", a, a.rows() < a.columns() ? Vectors.FULL : Vectors.ECONOMY, scratch);
            int rank = countAbove("null", a, f.s(), tol);
            return Storage.matrix(
                    f.vAdjoint().rowBlock(rank, a.columns() - rank).adjoint(Allocator.MANAGED));
        }
    }

    private static int countAbove(String function, Matrix a, Elements values, OptionalDouble tol) {
        double limit = tol.orElseGet(() -> Svd.defaultTolerance(function, a, values));
        return (int) LongStream.range(0, values.count())
                .filter(k -> values.re(k) > limit)
                .count();
    }
}
