package dev.backslash.norm;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrix;
import java.util.function.UnaryOperator;

/** A square linear map, applied to several dense columns at once. */
record BlockMap(int order, ElementType type, UnaryOperator<Matrix> forward, UnaryOperator<Matrix> adjoint) {
    static BlockMap of(Matrix a) {
        return new BlockMap(
                a.rows(),
                a.elementType(),
                a::times,
                x -> a.isSparse()
                        ? LinearOperator.of(a).adjoint().apply(x)
                        : x.adjoint().times(a).adjoint());
    }

    static BlockMap of(String function, String name, LinearOperator a) {
        if (a.rows() != a.columns()) {
            throw new InvalidArgumentException(
                    function + ": the operator " + name + " must be square, but it is " + a.rows() + "x" + a.columns());
        }
        Estimators.requireAdjoint(function, name, a);
        return new BlockMap(a.rows(), a.elementType(), a::apply, a.adjoint()::apply);
    }
}
