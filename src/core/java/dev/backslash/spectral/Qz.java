package dev.backslash.spectral;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.lapack.LapackQz;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;

/** The generalised Schur form. */
final class Qz {
    private Qz() {}

    static QzResult of(Matrix a, Matrix b, SchurOrder order) {
        ElementType type = Operands.squarePair("qz", "A", a, "B", b);
        Demands.squares("qz", type, a.rows(), 4);
        int n = a.rows();
        LapackQz.Form form = new LapackQz.Form(
                Operands.finiteCopy("qz", "A", a, type, Allocator.MANAGED),
                Operands.finiteCopy("qz", "B", b, type, Allocator.MANAGED),
                DenseArray.allocate(type, n, n, Allocator.MANAGED),
                DenseArray.allocate(type, n, n, Allocator.MANAGED));
        int exponentA = Rescaling.moderate(form.s());
        int exponentB = Rescaling.moderate(form.t());
        Elements values = Rescaling.scale(LapackQz.gges(form), exponentA - exponentB);
        if (order != SchurOrder.UNORDERED) {
            values = Rescaling.scale(reorder(form, values, order), exponentA - exponentB);
        }
        Rescaling.scale(form.s().elements(), exponentA);
        Rescaling.scale(form.t().elements(), exponentB);
        Operands.requireNoOverflow("qz", form.s(), form.t());
        return new QzResult(form, values);
    }

    private static Elements reorder(LapackQz.Form form, Elements values, SchurOrder order) {
        Elements ordered = LapackQz.tgsen(k -> order.selects(values.get(k)), form);
        if (ordered == null) {
            throw Schur.tooCloseToSwap("qz");
        }
        return ordered;
    }
}
