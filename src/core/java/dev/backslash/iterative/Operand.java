package dev.backslash.iterative;

import dev.backslash.ElementType;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.DiagonalLayout;
import dev.backslash.internal.kernels.RowProduct;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The A of a system.
 *
 * @param sparse its entries, if it is a sparse matrix
 */
record Operand(LinearOperator operator, @Nullable Matrix sparse) {
    static Operand of(Matrix a) {
        return new Operand(LinearOperator.of(a), a.isSparse() ? a : null);
    }

    static Operand of(LinearOperator a) {
        return new Operand(Objects.requireNonNull(a, "A"), null);
    }

    /** op(A). */
    LinearMap prepare(Op op, ElementType type, Scratch scratch) {
        if (sparse == null) {
            return LinearMap.of(op == Op.PLAIN ? operator : operator.adjoint(), type, scratch);
        }
        SparseArray entries = Storage.sparse(sparse).as(type);
        return DiagonalLayout.product(op, entries, scratch).orElseGet(() -> new RowProduct(op, entries, scratch)::times)
                ::accept;
    }
}
