package dev.backslash.solve.internal;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.matrix.Matrix;
import dev.backslash.solve.SolveMethod;
import java.util.Optional;
import java.util.OptionalDouble;

/** A factored matrix. Its memory belongs to the scratch that it was made in. Many threads may solve at once. */
public interface Solver {
    SolveMethod method();

    /** X = pinv(op(A)) B, for non-empty B and X of A's element type that do not overlap. */
    void solve(Op op, DenseArray b, DenseArray x);

    /** X = pinv(A) B, without any refinement that the factors can leave out. */
    default void solveUnrefined(DenseArray b, DenseArray x) {
        solve(Op.PLAIN, b, x);
    }

    /** The reciprocal condition number, where the factorisation yields one. */
    default OptionalDouble rcond() {
        return OptionalDouble.empty();
    }

    /** The solution, where it is cheaper to work on B in its own kind than on dense columns. */
    default Optional<Matrix> solveInKind(Op op, Matrix b) {
        return Optional.empty();
    }

    /** The factorisation itself, without the scaling or refinement around it. */
    default Solver factors() {
        return this;
    }

    /** The solver of A'. */
    default Solver adjoint() {
        return new Plain(method(), (op, b, x) -> solve(op.flip(), b, x), rcond());
    }

    /** {@link Solver#solve}. */
    interface Body {
        void solve(Op op, DenseArray b, DenseArray x);
    }

    static Solver of(SolveMethod method, Body body) {
        return new Plain(method, body, OptionalDouble.empty());
    }

    static Solver of(SolveMethod method, double rcond, Body body) {
        return new Plain(method, body, OptionalDouble.of(rcond));
    }

    /** Every entry of X is the value: what a matrix that is empty, zero or not finite gets. */
    static Solver constant(SolveMethod method, double value, double rcond) {
        return of(method, rcond, (_, _, x) -> x.fill(value, 0));
    }

    /** A solver that needs no more than a function. */
    record Plain(SolveMethod method, Body body, OptionalDouble rcond) implements Solver {
        @Override
        public void solve(Op op, DenseArray b, DenseArray x) {
            body.solve(op, b, x);
        }
    }
}
