package dev.backslash.internal.kernels;

import static dev.backslash.bindings.Factoring.backslash_front_add;
import static dev.backslash.bindings.Factoring.backslash_front_pivots;
import static dev.backslash.bindings.Factoring.backslash_rotate;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import java.lang.foreign.MemorySegment;

/** The inner loops of the factorisation updates and of the multifrontal LDL'. */
public final class FactorKernels {
    private FactorKernels() {}

    /** [x y] = [c x + s y, c y - conj(s) x], for vectors that do not overlap. */
    public static void rotate(Elements x, Elements y, double c, Complex s) {
        require(x.type() == y.type() && x.count() == y.count());
        backslash_rotate(
                Elements.code(x.type()), Math.toIntExact(x.count()), x.writable(), y.writable(), c, s.real(), s.imag());
    }

    /** front(places, places) += child, in the lower triangle. The places are ints that ascend. */
    public static void addToFront(DenseArray front, DenseArray child, MemorySegment places) {
        int m = child.rows();
        requireFront(front);
        require(child.type() == front.type() && child.columns() == m);
        require(m == 0 || places.getAtIndex(JAVA_INT, m - 1) < front.rows());
        backslash_front_add(
                Elements.code(front.type()),
                front.rows(),
                front.writable(),
                m,
                child.segment(),
                child.stride(),
                places);
    }

    /** Takes one panel of pivots and returns their new total; {@code backslash_front_pivots} in factor.h has the contract. */
    public static int takePivots(
            DenseArray front,
            int summed,
            int done,
            double threshold,
            DenseArray panel,
            Elements subdiagonal,
            MemorySegment variables,
            MemorySegment cursor) {
        int n = front.rows();
        requireFront(front);
        require(0 <= done && done <= summed && summed <= n && variables.byteSize() >= 4L * n);
        require(panel.type() == front.type() && panel.rows() == n && panel.isPacked());
        require(subdiagonal.type() == front.type() && subdiagonal.count() >= summed);
        return backslash_front_pivots(
                Elements.code(front.type()),
                n,
                front.writable(),
                summed,
                done,
                panel.columns(),
                threshold,
                panel.writable(),
                subdiagonal.writable(),
                variables,
                cursor);
    }

    private static void requireFront(DenseArray front) {
        require(!front.type().isSingle() && front.rows() == front.columns() && front.isPacked());
    }

    private static void require(boolean argumentsFit) {
        if (!argumentsFit) {
            throw new IllegalArgumentException("the arguments of a kernel do not fit together");
        }
    }
}
