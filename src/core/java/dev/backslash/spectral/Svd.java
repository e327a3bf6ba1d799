package dev.backslash.spectral;

import dev.backslash.NumericalException;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.lapack.LapackSvd;
import dev.backslash.internal.lapack.LapackSvd.Factors;
import dev.backslash.internal.lapack.LapackSvd.Vectors;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;

/** The singular value decomposition. */
final class Svd {
    private Svd() {}

    static Matrix values(Matrix a) {
        return Storage.column(factor("svd", a, Vectors.NONE, Allocator.MANAGED).s());
    }

    static SvdResult withVectors(Matrix a, SvdSize size) {
        Vectors vectors = switch (size) {
            case FULL -> Vectors.FULL;
            case ECONOMY -> Vectors.ECONOMY;
        };
        Factors factors = factor("svd", a, vectors, Allocator.MANAGED);
        return new SvdResult(
                Storage.matrix(factors.u()),
                Storage.column(factors.s()),
                Storage.matrix(factors.vAdjoint().adjoint(Allocator.MANAGED)));
    }

    static Factors factor(String function, Matrix a, Vectors vectors, Allocator memory) {
        Demands.svd(function, a, vectors);
        try (Scratch scratch = new Scratch()) {
            try {
                return LapackSvd.gesdd(Operands.finiteCopy(function, a, scratch), vectors, memory);
            } catch (NumericalException noConvergence) {
                // Divide and conquer fails on rare matrices that the slower QR iteration handles.
                return LapackSvd.gesvd(Operands.finiteCopy(function, a, scratch), vectors, memory);
            }
        }
    }

    /** max(size(A)) eps times the given norm of A. */
    static double defaultTolerance(Matrix a, double norm) {
        return Math.max(a.rows(), a.columns()) * a.elementType().eps() * norm;
    }

    /** The same for the largest of A's singular values. */
    static double defaultTolerance(String function, Matrix a, Elements values) {
        if (!DenseKernels.allFinite(values)) {
            throw Operands.overflow(function);
        }
        return values.count() == 0 ? 0 : defaultTolerance(a, values.re(0));
    }
}
