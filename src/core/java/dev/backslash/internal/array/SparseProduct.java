package dev.backslash.internal.array;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** The product of two sparse matrices, by Gustavson's method: time in proportion to the multiplications. */
public final class SparseProduct {
    private SparseProduct() {}

    /** A column of the product has at least the entries of its longest term, so one that cannot fit is refused at once. */
    private static long fewestEntries(SparseArray a, SparseArray b) {
        long total = 0;
        for (int j = 0; j < b.columns(); j++) {
            long longest = 0;
            for (long q = b.start(j), end = b.end(j); q < end; q++) {
                longest = Math.max(longest, a.end(b.row(q)) - a.start(b.row(q)));
            }
            total += longest;
        }
        return total;
    }

    /** A * B, in managed memory. */
    public static SparseArray of(SparseArray a, SparseArray b) {
        ElementType type = a.type().promote(b.type());
        SparseWriter writer =
                new SparseWriter(type, a.rows(), b.columns(), Math.max(a.count() + b.count(), fewestEntries(a, b)));
        try (Scratch scratch = new Scratch()) {
            Elements sums = Elements.zeros(type, a.rows(), scratch);
            MemorySegment lastSeen = scratch.ints(a.rows()).fill((byte) -1);
            int[] touched = JavaArrays.ints("mtimes", Math.min(a.rows(), a.count()));
            for (int j = 0; j < b.columns(); j++) {
                int count = 0;
                for (long q = b.start(j); q < b.end(j); q++) {
                    Complex scale = b.values().get(q);
                    for (long p = a.start(b.row(q)), end = a.end(b.row(q)); p < end; p++) {
                        int i = a.row(p);
                        if (lastSeen.getAtIndex(JAVA_INT, i) != j) {
                            lastSeen.setAtIndex(JAVA_INT, i, j);
                            touched[count++] = i;
                        }
                        if (type.isComplex()) {
                            sums.set(i, sums.get(i).plus(a.values().get(p).times(scale)));
                        } else {
                            sums.add(i, a.values().re(p) * scale.real(), 0);
                        }
                    }
                }
                Arrays.sort(touched, 0, count);
                for (int k = 0; k < count; k++) {
                    writer.add(touched[k], sums, touched[k]);
                    sums.set(touched[k], 0, 0);
                }
                writer.endColumn();
            }
        }
        return writer.finish();
    }
}
