package dev.backslash.iterative;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.LinearOperator;

/** A matrix, or an inverse, that is ready to be applied to vectors of a solve's element type. */
@FunctionalInterface
interface LinearMap {
    /** Sets y to the image of x. Only an inverse allows them to be the same. */
    void apply(DenseArray x, DenseArray y);

    /** The operator, for vectors of a type that is complex if the operator is. */
    static LinearMap of(LinearOperator operator, ElementType type, Scratch scratch) {
        if (operator.elementType() == type) {
            return (x, y) -> operator.applyInto(x.segment(), y.writable());
        }
        Elements in = Elements.allocate(operator.elementType(), operator.columns(), scratch);
        Elements out = Elements.allocate(operator.elementType(), operator.rows(), scratch);
        boolean byParts = type.isComplex() && !operator.elementType().isComplex();
        return (x, y) -> {
            operator.applyInto(in.copyFrom(x.elements()).segment(), out.segment());
            if (!byParts) {
                y.elements().copyFrom(out);
                return;
            }
            for (int i = 0; i < x.rows(); i++) {
                in.set(i, x.im(i, 0), 0);
            }
            y.elements().copyFrom(out);
            operator.applyInto(in.segment(), out.segment());
            for (int i = 0; i < y.rows(); i++) {
                y.set(i, 0, y.re(i, 0), out.re(i));
            }
        };
    }
}
