package dev.backslash.solve.internal;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.ResidualKernels;
import dev.backslash.internal.memory.Allocator;

/** Room for b - op(A) x, for one column, and for the size of each row's terms. */
public final class Residual {
    private final Coefficients a;
    private final Op op;
    private final DenseArray vector;
    private final Elements work;

    public Residual(Coefficients a, Op op, Allocator memory) {
        this.a = a;
        this.op = op;
        vector = DenseArray.allocate(a.type(), a.rows(op), 1, memory);
        work = Elements.allocate(ElementType.DOUBLE, (long) ResidualKernels.WORK_PER_ROW * a.rows(op), memory);
    }

    /**
     * Works out the residual, and returns Oettli and Prager's backward error: the least relative change of each entry of A and
     * b that makes x exact. It does not depend on the units of the rows or the columns.
     */
    public double of(DenseArray b, DenseArray x) {
        return a.residual(op, x.column(0), vector.copyFrom(b).elements(), ResidualKernels.Sums.DOUBLE, work);
    }

    /** The same in twice the precision, which is several times slower. */
    public double preciselyOf(DenseArray b, DenseArray x) {
        return a.residual(op, x.column(0), vector.copyFrom(b).elements(), ResidualKernels.Sums.DOUBLE_DOUBLE, work);
    }

    /** The same for b = 0. */
    public double preciselyOf(DenseArray x) {
        return a.residual(op, x.column(0), vector.elements().clear(), ResidualKernels.Sums.DOUBLE_DOUBLE, work);
    }

    /** Works out only {@link #sizes}, for b = 0. */
    public Elements sizesFor(DenseArray x) {
        a.residual(op, x.column(0), vector.elements().clear(), ResidualKernels.Sums.DOUBLE, work);
        return sizes();
    }

    public DenseArray vector() {
        return vector;
    }

    /** |op(A)| |x| + |b|, in double precision. */
    public Elements sizes() {
        return work.slice(0, vector.rows());
    }
}
