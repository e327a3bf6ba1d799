package dev.backslash.internal.suitesparse;

import dev.backslash.internal.memory.Allocator;
import java.util.Arrays;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.ElementType;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.array.SparseArray;

/**
 * UMFPACK for an ordered A with a dense row. Whatever its strategy, UMFPACK analyses A' A, in which such a row is a dense
 * block, and it scans that block again for each column in which some row starts. So it gets [I 0; Z A], where each row of Z
 * stores one zero: all rows then start in the few columns of Z. The zeros cause no fill and change no pivot.
 */
record PaddedUmfpack(LuEngine padded) implements LuEngine {
    /** The order of I. UMFPACK works on 32 columns at once, so a front for a column of Z takes a few columns of A's length. */
    static final int WIDTH = 32;

    static PaddedUmfpack of(SparseArray a, DenseRowPlan plan, Scratch owner) {
        return new PaddedUmfpack(UmfpackNumeric.of(
                pad(a, owner),
                memory -> plan.settings().paddedControl(plan.prefersDiagonal(), a.count() + a.rows(), memory),
                owner));
    }

    @Override
    public LuEngine refactor(SparseArray other, Scratch owner) {
        return new PaddedUmfpack(padded.refactor(pad(other, owner), owner));
    }

    private static SparseArray pad(SparseArray a, Allocator memory) {
        int m = a.rows();
        long first = (long) WIDTH + m;
        SparseArray padded = SparseArray.allocate(a.type(), WIDTH + m, WIDTH + a.columns(), first + a.count(), memory);
        padded.values().slice(0, first).clear();
        long q = 0;
        for (int k = 0; k < WIDTH; k++) {
            padded.values().set(q, 1, 0);
            padded.setRow(q++, k);
            for (long i = (long) m * k / WIDTH; i < m * (k + 1L) / WIDTH; i++) {
                padded.setRow(q++, WIDTH + (int) i);
            }
            padded.setEnd(k, q);
        }
        padded.values().slice(first, a.count()).copyFrom(a.values().slice(0, a.count()));
        for (long p = 0, count = a.count(); p < count; p++) {
            padded.setRow(first + p, WIDTH + a.row(p));
        }
        for (int j = 0; j < a.columns(); j++) {
            padded.setEnd(WIDTH + j, first + a.end(j));
        }
        return padded;
    }

    @Override
    public void solve(Op op, DenseArray b, DenseArray x) {
        int n = b.rows();
        try (Scratch scratch = new Scratch()) {
            DenseArray from = DenseArray.zeros(b.type(), WIDTH + n, b.columns(), scratch);
            DenseArray to = DenseArray.allocate(b.type(), WIDTH + n, b.columns(), scratch);
            from.rowBlock(WIDTH, n).copyFrom(b);
            padded.solve(op, from, to);
            x.copyFrom(to.rowBlock(WIDTH, n));
        }
    }

    @Override
    public UmfpackFactor.Factors factors(Allocator memory) {
        try (Scratch scratch = new Scratch()) {
            UmfpackFactor.Factors f = padded.factors(scratch);
            return new UmfpackFactor.Factors(
                    strip(f.l()),
                    strip(f.u()),
                    strip(f.rowOrder()),
                    strip(f.columnOrder()),
                    strip(f.rowScales()).copy(ElementType.DOUBLE, memory));
        }
    }

    @Override
    public UmfpackFactor.Pivots pivots(Scratch scratch) {
        UmfpackFactor.Pivots f = padded.pivots(scratch);
        return new UmfpackFactor.Pivots(strip(f.pivots()), strip(f.rowScales()), f.sign(), strip(f.rowOrder()));
    }

    private static SparseArray strip(SparseArray factor) {
        return factor.block(WIDTH, WIDTH, factor.rows() - WIDTH, factor.columns() - WIDTH);
    }

    private static int[] strip(int[] order) {
        return Arrays.stream(order, WIDTH, order.length).map(k -> k - WIDTH).toArray();
    }

    private static Elements strip(Elements values) {
        return values.slice(WIDTH, values.count() - WIDTH);
    }
}
