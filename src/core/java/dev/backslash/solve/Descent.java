package dev.backslash.solve;

import dev.backslash.ElementType;
import dev.backslash.Warning;
import dev.backslash.internal.Singularity;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Classification;
import dev.backslash.matrix.internal.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One way down a selection tree: what it knows at the start, and what it finds out. */
final class Descent {
    final SolveOptions options;
    final Classification structure;

    /** The right-hand side, if the solver will get this one alone and never its adjoint: some solvers can then keep less. */
    @Nullable
    DenseArray onlyRightSide;

    /** The solver of an earlier matrix with the same pattern and element type, whose analysis may serve again. */
    @Nullable
    Solver predecessor;

    /** The type, corrected by what the factorisations find. */
    MatrixType type;

    final List<Warning> warnings = new ArrayList<>();

    private final Scratch memory;

    Descent(SolveOptions options, Classification structure, Scratch memory) {
        this.options = options;
        this.structure = structure;
        this.type = structure.type();
        this.memory = memory;
    }

    /** Tries a factorisation. Its memory is kept if it gives a solver, and freed at once if not. */
    Optional<Solver> attempt(Function<Scratch, Optional<Solver>> factorisation) {
        try (Scratch scratch = new Scratch()) {
            Optional<Solver> solver = factorisation.apply(scratch);
            if (solver.isPresent()) {
                memory.onClose(scratch.handOver()::close);
            }
            return solver;
        }
    }

    /** Where the last resort keeps its memory. */
    Scratch memory() {
        return memory;
    }

    /** Notes Octave's warning if rcond is tiny, and returns whether it is. */
    boolean warnIfTiny(double rcond, ElementType elementType) {
        boolean tiny = Singularity.isTiny(rcond, elementType);
        if (tiny) {
            warnings.add(Singularity.warning(rcond));
        }
        return tiny;
    }

    /** Chooses the solver of any matrix. */
    Solver choose(Matrix a) {
        if (a.isEmpty()) {
            return Solver.constant(SolveMethod.EMPTY, 0, Double.POSITIVE_INFINITY);
        }
        if (a.isScalar()) {
            return new ScalarDivision(a);
        }
        return switch (a) {
            case DenseMatrix _ -> new DenseTree(Storage.dense(a), this).choose();
            case SparseMatrix _ -> new SparseTree(Storage.sparse(a), this).choose();
            case DiagonalMatrix _, PermutationMatrix _ -> new Division(a);
        };
    }
}
