package dev.backslash.internal.array;

import dev.backslash.ElementType;
import dev.backslash.internal.memory.Allocator;
import java.util.Arrays;
import java.util.Objects;

/** Turns entries in any order into sparse storage: a counting sort by column, then each column is put in order in place. */
public final class Assembly {
    private final SparseArray array;
    private long[] keys = new long[0];
    private double[] parts = new double[0];

    /** Entries whose indices are in range, and the same each time they are read. */
    public interface Entries {
        long count();

        int row(long k);

        int column(long k);

        /** Sets {@code target[p]} to the value of entry k. */
        void copyValue(long k, Elements target, long p);
    }

    /** What becomes of entries in one place. */
    public enum Repeats {
        SUM,
        LAST
    }

    private Assembly(SparseArray array) {
        this.array = array;
    }

    /** The matrix of the entries, in managed memory and without zeros. Sums are taken in the order of the entries. */
    public static SparseArray of(ElementType type, int rows, int columns, Entries entries, Repeats repeats) {
        long count = entries.count();
        SparseArray array = SparseArray.allocate(SparseArray.storedType(type), rows, columns, count, Allocator.MANAGED);
        array.starts().fill((byte) 0);
        for (long k = 0; k < count; k++) {
            int j = entries.column(k);
            array.setEnd(j, array.end(j) + 1);
        }
        array.countsToCursors();
        for (long k = 0; k < count; k++) {
            entries.copyValue(k, array.values(), array.append(entries.row(k), entries.column(k)));
        }
        new Assembly(array).compact(repeats);
        return array.fitted();
    }

    private void compact(Repeats repeats) {
        Elements values = array.values();
        long p = 0;
        long kept = 0;
        for (int j = 0; j < array.columns(); j++) {
            long end = array.end(j);
            if (!ascends(p, end)) {
                sort(p, end - p);
            }
            while (p < end) {
                // Native code trusts the rows, even if a caller changed an array while it was being read.
                int row = Objects.checkIndex(array.row(p), array.rows());
                double re = values.re(p);
                double im = values.im(p);
                for (p++; p < end && array.row(p) == row; p++) {
                    re = repeats == Repeats.SUM ? re + values.re(p) : values.re(p);
                    im = repeats == Repeats.SUM ? im + values.im(p) : values.im(p);
                }
                if (re != 0 || im != 0) {
                    array.setRow(kept, row);
                    values.set(kept++, re, im);
                }
            }
            array.setEnd(j, kept);
        }
    }

    private boolean ascends(long start, long end) {
        for (long p = start + 1; p < end; p++) {
            if (array.row(p) < array.row(p - 1)) {
                return false;
            }
        }
        return true;
    }

    /** Stable, since a key holds the row and then the position. */
    private void sort(long start, long length) {
        Elements values = array.values();
        int width = values.type().isComplex() ? 2 : 1;
        if (keys.length < length) {
            keys = JavaArrays.longs("sparse", length);
            parts = JavaArrays.doubles("sparse", width * length);
        }
        for (int k = 0; k < length; k++) {
            keys[k] = (long) array.row(start + k) << 32 | k;
            parts[width * k + width - 1] = values.im(start + k);
            parts[width * k] = values.re(start + k);
        }
        Arrays.sort(keys, 0, (int) length);
        for (int k = 0; k < length; k++) {
            int from = width * (int) keys[k];
            array.setRow(start + k, (int) (keys[k] >>> 32));
            values.set(start + k, parts[from], parts[from + width - 1]);
        }
    }
}
