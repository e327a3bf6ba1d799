package dev.backslash.matrix;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/** The ways in which a matrix can equal its mirror image: the sign that each part of A(j, i) has in A(i, j). */
enum Symmetry {
    SYMMETRIC("issymmetric", 1, 1),
    SKEW_SYMMETRIC("issymmetric", -1, -1),
    HERMITIAN("ishermitian", 1, -1),
    SKEW_HERMITIAN("ishermitian", -1, 1);

    /** Keeps a tile and its mirror image in cache. */
    private static final int TILE = 32;

    private final String function;
    private final int realSign;
    private final int imaginarySign;

    Symmetry(String function, int realSign, int imaginarySign) {
        this.function = function;
        this.realSign = realSign;
        this.imaginarySign = imaginarySign;
    }

    boolean holds(Matrix a, double tol) {
        if (!(tol >= 0)) {
            throw new InvalidArgumentException(function + ": tol must be zero or positive, but is " + tol);
        }
        if (!a.isSquare()) {
            return false;
        }
        if (tol == 0) {
            return a instanceof DenseMatrix ? holds(a.denseArray()) : holds(a.sparseArray());
        }
        Matrix stored = a instanceof DenseMatrix ? a : a.sparse();
        Matrix mirror = realSign == imaginarySign ? stored.transpose() : stored.adjoint();
        double norm = infinityNorm(stored);
        return norm == 0 || infinityNorm(realSign > 0 ? stored.minus(mirror) : stored.plus(mirror)) / norm <= tol;
    }

    private static double infinityNorm(Matrix a) {
        Elements sums = a.abs().sum(Dimension.ROWS).denseArray().elements();
        double norm = 0;
        for (int i = 0; i < a.rows(); i++) {
            norm = Math.max(norm, sums.re(i));
        }
        return norm;
    }

    private boolean mirrors(Elements values, long p, long q) {
        return values.re(p) == realSign * values.re(q) && values.im(p) == imaginarySign * values.im(q);
    }

    private boolean holds(DenseArray a) {
        int n = a.rows();
        for (int left = 0; left < n; left += TILE) {
            for (int top = left; top < n; top += TILE) {
                for (int j = left; j < Math.min(left + TILE, n); j++) {
                    for (int i = Math.max(top, j); i < Math.min(top + TILE, n); i++) {
                        if (!mirrors(a.elements(), a.index(i, j), a.index(j, i))) {
                            return false;
                        }
                    }
                }
            }
        }
        return true;
    }

    /** Going through the columns in order meets the entries of each row in order, so a cursor per column finds the mirror. */
    private boolean holds(SparseArray a) {
        try (Scratch scratch = new Scratch()) {
            MemorySegment matched = scratch.ints(a.columns()).fill((byte) 0);
            for (int j = 0; j < a.columns(); j++) {
                for (long p = a.start(j), end = a.end(j); p < end; p++) {
                    int i = a.row(p);
                    int seen = matched.getAtIndex(JAVA_INT, i);
                    long q = a.start(i) + seen;
                    if (q == a.end(i) || a.row(q) != j || !mirrors(a.values(), p, q)) {
                        return false;
                    }
                    matched.setAtIndex(JAVA_INT, i, seen + 1);
                }
            }
            return true;
        }
    }
}
