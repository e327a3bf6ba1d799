package dev.backslash.internal.array;

/** The sum or difference of two sparse matrices of one shape. It counts first, so it needs no memory but the result's. */
public final class SparseSum {
    private SparseSum() {}

    /** A + sign * B, in managed memory and without zeros. */
    public static SparseArray of(SparseArray a, double sign, SparseArray b) {
        SparseWriter writer = new SparseWriter(a.type().promote(b.type()), a.rows(), a.columns(), unionCount(a, b));
        Elements x = a.values();
        Elements y = b.values();
        for (int j = 0; j < a.columns(); j++) {
            long endA = a.end(j);
            long endB = b.end(j);
            for (long p = a.start(j), q = b.start(j); p < endA || q < endB; ) {
                int rowA = p < endA ? a.row(p) : Integer.MAX_VALUE;
                int rowB = q < endB ? b.row(q) : Integer.MAX_VALUE;
                double re = 0;
                double im = 0;
                if (rowA <= rowB) {
                    re = x.re(p);
                    im = x.im(p++);
                }
                if (rowB <= rowA) {
                    re += sign * y.re(q);
                    im += sign * y.im(q++);
                }
                writer.add(Math.min(rowA, rowB), re, im);
            }
            writer.endColumn();
        }
        return writer.finish();
    }

    private static long unionCount(SparseArray a, SparseArray b) {
        long shared = 0;
        for (int j = 0; j < a.columns(); j++) {
            for (long p = a.start(j), q = b.start(j), endA = a.end(j), endB = b.end(j); p < endA && q < endB; ) {
                int rowA = a.row(p);
                int rowB = b.row(q);
                shared += rowA == rowB ? 1 : 0;
                p += rowA <= rowB ? 1 : 0;
                q += rowB <= rowA ? 1 : 0;
            }
        }
        return a.count() + b.count() - shared;
    }
}
