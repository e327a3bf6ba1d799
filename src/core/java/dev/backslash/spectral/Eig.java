package dev.backslash.spectral;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.LapackCholesky;
import dev.backslash.internal.lapack.LapackEigen;
import dev.backslash.internal.lapack.LapackEigen.Eigensystem;
import dev.backslash.internal.lapack.LapackEigen.Sides;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Picks the method for a dense eigenproblem. */
final class Eig {
    private Eig() {}

    static Matrix values(Matrix a, @Nullable Matrix b, EigOptions options) {
        if (options.vectors != null) {
            throw new InvalidArgumentException(
                    "eig: the option vectors does not apply to eigenvalues, which computes none");
        }
        return Storage.column(solve("eig", a, b, options, Sides.NONE).values());
    }

    static EigResult withVectors(String function, Matrix a, @Nullable Matrix b, EigOptions options) {
        Sides sides = options.vectors == EigOptions.Vectors.RIGHT_AND_LEFT ? Sides.BOTH : Sides.RIGHT;
        Eigensystem system = solve(function, a, b, options, sides);
        return new EigResult(
                Storage.column(system.values()),
                Storage.matrix(system.right()),
                sides == Sides.BOTH ? Storage.matrix(system.left()) : null);
    }

    private static Eigensystem solve(String function, Matrix a, @Nullable Matrix b, EigOptions options, Sides sides) {
        return b == null ? standard(function, a, options, sides) : generalised(a, b, options, sides);
    }

    private static Eigensystem standard(String function, Matrix a, EigOptions options, Sides sides) {
        if (options.algorithm != null) {
            throw new InvalidArgumentException("eig: the option algorithm applies only to the generalised problem");
        }
        Checks.square(function, "A", a);
        boolean hermitian = a.isHermitian();
        if (hermitian && sides != Sides.NONE) {
            Demands.hermitianVectors(function, a);
        } else {
            Demands.squares(function, a.elementType(), a.rows(), 1 + vectorMatrices(sides));
        }
        // Managed, since the vectors of a Hermitian matrix overwrite it and become the result.
        DenseArray work = Operands.finiteCopy(function, a, Allocator.MANAGED);
        Balancing balancing = Objects.requireNonNullElse(options.balancing, Balancing.PERMUTE_AND_SCALE);
        return hermitian ? LapackEigen.syevd(work, sides) : LapackEigen.geevx(work, balancing.job, sides);
    }

    private static int vectorMatrices(Sides sides) {
        return sides == Sides.NONE ? 0 : sides == Sides.BOTH ? 2 : 1;
    }

    private static Eigensystem generalised(Matrix a, Matrix b, EigOptions options, Sides sides) {
        if (options.balancing != null) {
            throw new InvalidArgumentException("eig: the option balancing applies only to the standard problem");
        }
        ElementType type = Operands.squarePair("eig", "A", a, "B", b);
        Demands.squares("eig", type, a.rows(), sides == Sides.NONE ? 2 : 3);
        try (Scratch scratch = new Scratch()) {
            DenseArray x = Operands.finiteCopy("eig", "A", a, type, scratch);
            DenseArray y = Operands.finiteCopy("eig", "B", b, type, scratch);
            if (options.algorithm != EigOptions.Algorithm.QZ && a.isHermitian() && b.isHermitian()) {
                Eigensystem system = byCholesky(x, y.copy(scratch), sides);
                if (system != null) {
                    return system;
                }
            }
            return LapackEigen.ggev(x, y, sides);
        }
    }

    /** With B = R' R: (R' \ A / R) y = lambda y and x = R \ y. Null if B is not definite or that matrix overflows. */
    private static @Nullable Eigensystem byCholesky(DenseArray a, DenseArray r, Sides sides) {
        if (LapackCholesky.potrf(Uplo.UPPER, r) < r.rows()) {
            return null;
        }
        DenseArray reduced = a.copy(Allocator.MANAGED);
        Blas.trsm(Uplo.UPPER, Op.ADJOINT, r, reduced);
        Blas.trsmRight(Uplo.UPPER, Op.PLAIN, r, reduced);
        if (!DenseKernels.allFinite(reduced)) {
            return null;
        }
        Eigensystem system = LapackEigen.syevd(reduced, sides);
        // The left vectors, if any, are the same array.
        Blas.trsm(Uplo.UPPER, Op.PLAIN, r, system.right());
        return system;
    }
}
