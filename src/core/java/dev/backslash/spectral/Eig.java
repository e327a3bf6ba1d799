package dev.backslash.spectral;

import dev.backslash.InvalidArgumentException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.lapack.LapackEigen;
import dev.backslash.internal.lapack.LapackEigen.Eigensystem;
import dev.backslash.internal.lapack.LapackEigen.Sides;
import dev.backslash.internal.memory.Allocator;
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

    /** All pairs of a pencil, without a warning: incomplete if they fail their check. */
    static RitzPairs pairs(Matrix a, Matrix b) {
        PencilEig.Outcome outcome = PencilEig.solve(a, b, EigOptions.defaults(), Sides.RIGHT);
        return RitzPairs.of(outcome.system()).completeIf(outcome.confirmed());
    }

    private static Eigensystem solve(String function, Matrix a, @Nullable Matrix b, EigOptions options, Sides sides) {
        if (b == null) {
            return standard(function, a, options, sides);
        }
        PencilEig.Outcome outcome = PencilEig.solve(a, b, options, sides);
        if (!outcome.confirmed()) {
            Warnings.warn(
                    new Warning(
                            "backslash:inaccurate-eigenvalues",
                            "eig: some eigenvalues may be inaccurate; the pencil is nearly singular or its entries differ too much in size"));
        }
        return outcome.system();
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
}
