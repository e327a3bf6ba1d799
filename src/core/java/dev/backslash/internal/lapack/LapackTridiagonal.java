package dev.backslash.internal.lapack;

import static dev.backslash.bindings.Lapacke.LAPACKE_dgttrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dgttrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dpttrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_dpttrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgttrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zgttrs_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zpttrf_work;
import static dev.backslash.bindings.Lapacke.LAPACKE_zpttrs_work;
import static dev.backslash.internal.lapack.Calls.COLUMNS;
import static dev.backslash.internal.lapack.Calls.letter;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import java.lang.foreign.MemorySegment;

/** Tridiagonal matrices of double or complex double elements. These routines are plain loops, so they run on any thread. */
public final class LapackTridiagonal {
    private LapackTridiagonal() {}

    /** Three diagonals of n elements each, of which the outer two use n - 1. */
    public record Diagonals(Elements below, Elements main, Elements above) {
        /** Checks what LAPACK will trust. */
        public Diagonals {
            Calls.require(!main.type().isSingle());
            requireAlike(main, below);
            requireAlike(main, above);
        }

        int order() {
            return (int) main.count();
        }
    }

    /** P A = L U in place; {@code fill} takes U's second superdiagonal. Returns whether every pivot is nonzero. */
    public static boolean gttrf(Diagonals a, Elements fill, MemorySegment pivots) {
        int n = a.order();
        requireAlike(a.main(), fill);
        Calls.requirePivots(pivots, n);
        MemorySegment below = a.below().writable();
        MemorySegment main = a.main().writable();
        MemorySegment above = a.above().writable();
        return (fill.type().isComplex()
                        ? LAPACKE_zgttrf_work(n, below, main, above, fill.writable(), pivots)
                        : LAPACKE_dgttrf_work(n, below, main, above, fill.writable(), pivots))
                == 0;
    }

    /** B = op(A) \ B. */
    public static void gttrs(Op op, Diagonals a, Elements fill, MemorySegment pivots, DenseArray b) {
        int n = a.order();
        requireAlike(a.main(), fill);
        Calls.requirePivots(pivots, n);
        Calls.require(b.type() == fill.type() && b.rows() == n);
        byte trans = letter(op, b.type());
        MemorySegment below = a.below().segment();
        MemorySegment main = a.main().segment();
        MemorySegment above = a.above().segment();
        if (b.type().isComplex()) {
            LAPACKE_zgttrs_work(
                    COLUMNS,
                    trans,
                    n,
                    b.columns(),
                    below,
                    main,
                    above,
                    fill.segment(),
                    pivots,
                    b.writable(),
                    b.stride());
        } else {
            LAPACKE_dgttrs_work(
                    COLUMNS,
                    trans,
                    n,
                    b.columns(),
                    below,
                    main,
                    above,
                    fill.segment(),
                    pivots,
                    b.writable(),
                    b.stride());
        }
    }

    /** A = L D L' in place, from the real diagonal and the subdiagonal. Returns whether A is positive definite. */
    public static boolean pttrf(Elements main, Elements below) {
        int n = (int) main.count();
        requireDefiniteStorage(main, below);
        return (below.type().isComplex()
                        ? LAPACKE_zpttrf_work(n, main.writable(), below.writable())
                        : LAPACKE_dpttrf_work(n, main.writable(), below.writable()))
                == 0;
    }

    /** B = A \ B. */
    public static void pttrs(Elements main, Elements below, DenseArray b) {
        int n = (int) main.count();
        requireDefiniteStorage(main, below);
        Calls.require(b.type() == below.type() && b.rows() == n);
        if (b.type().isComplex()) {
            LAPACKE_zpttrs_work(
                    COLUMNS, letter('L'), n, b.columns(), main.segment(), below.segment(), b.writable(), b.stride());
        } else {
            LAPACKE_dpttrs_work(COLUMNS, n, b.columns(), main.segment(), below.segment(), b.writable(), b.stride());
        }
    }

    private static void requireAlike(Elements main, Elements other) {
        Calls.require(other.type() == main.type() && other.count() == main.count());
    }

    private static void requireDefiniteStorage(Elements main, Elements below) {
        Calls.require(main.type() == ElementType.DOUBLE && !below.type().isSingle() && below.count() == main.count());
    }
}
