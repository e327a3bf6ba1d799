package dev.backslash.fit;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.lang.foreign.MemorySegment;

/**
 * A matrix as high + low, for products in extended precision at the speed of BLAS (the splitting of Ozaki, Ogita, Oishi
 * and Rump). The high parts of both factors are short multiples of a power of two, so their product is exact in any order
 * of summation. Only the rest is rounded, and it is about 2^-20 of the whole.
 */
final class SplitMatrix {
    private final Matrix high;
    private final Matrix low;
    private final int bits;

    /** A is double, with columns of similar size. */
    SplitMatrix(Matrix a) {
        long terms = 2L * Math.max(a.rows(), a.columns());
        bits = (52 - (Long.SIZE - Long.numberOfLeadingZeros(terms))) / 2 - 1;
        if (a.isSparse()) {
            SparseArray entries = Storage.sparse(a);
            high = Storage.matrix(
                    entries.withValues(shorten(entries.values().copy(entries.type(), Allocator.MANAGED))));
        } else {
            DenseArray entries = Storage.copy(a, a.elementType(), Allocator.MANAGED);
            shorten(entries.elements());
            high = Storage.matrix(entries);
        }
        low = a.minus(high);
    }

    /** B - A X. */
    Matrix residual(Matrix b, Matrix x) {
        Matrix leading = highPart(x);
        return b.minus(high.times(leading)).minus(rest(x, leading));
    }

    /** A X. */
    Matrix times(Matrix x) {
        Matrix leading = highPart(x);
        return high.times(leading).plus(rest(x, leading));
    }

    /** A' (B - A X), without rounding the residual between the two products. */
    Matrix gradient(Matrix b, Matrix x) {
        Matrix leading = highPart(x);
        Difference first = Difference.of(b, high.times(leading));
        Difference residual = Difference.of(first.rounded(), rest(x, leading).minus(first.error()));
        // As (R' A)', so that A is not transposed.
        Matrix whole = residual.rounded().adjoint();
        Matrix head = highPart(residual.rounded()).adjoint();
        Matrix tail = whole.minus(head).plus(residual.error().adjoint());
        return head.times(high).plus(tail.times(high).plus(whole.times(low))).adjoint();
    }

    /** A - B = rounded + error exactly, by Knuth's two-sum. */
    private record Difference(Matrix rounded, Matrix error) {
        static Difference of(Matrix a, Matrix b) {
            Matrix rounded = a.minus(b);
            Matrix taken = a.minus(rounded);
            return new Difference(rounded, a.minus(rounded.plus(taken)).plus(taken.minus(b)));
        }
    }

    private Matrix rest(Matrix x, Matrix leading) {
        return high.times(x.minus(leading)).plus(low.times(x));
    }

    private Matrix highPart(Matrix x) {
        DenseArray copy = Storage.copy(x, x.elementType(), Allocator.MANAGED);
        for (int j = 0; j < copy.columns(); j++) {
            shorten(copy.column(j));
        }
        return Storage.matrix(copy);
    }

    /** Rounds, in place, to multiples of 2^-bits times the leading power of two of the largest part. */
    private Elements shorten(Elements values) {
        int exponent = Math.max(Math.getExponent(Scaling.largestPart(values)) - bits, Double.MIN_EXPONENT);
        double unit = Math.scalb(1.0, exponent);
        double reciprocal = 1 / unit;
        MemorySegment parts = values.writable();
        for (long k = 0, count = Scaling.partCount(values); k < count; k++) {
            parts.setAtIndex(JAVA_DOUBLE, k, Math.rint(parts.getAtIndex(JAVA_DOUBLE, k) * reciprocal) * unit);
        }
        return values;
    }
}
