package dev.backslash.spectral;

import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import java.util.BitSet;

/** The connected components of a matrix's graph. */
final class Components {
    private Components() {}

    /** Whether a symmetric pattern has two components of one size above 1, which may well share their eigenvalues. */
    static boolean haveTwins(SparseArray a) {
        int n = a.columns();
        int[] parent = Orders.range(0, n);
        for (int j = 0; j < n; j++) {
            int own = j;
            for (long p = a.start(j), end = a.end(j); p < end && a.row(p) < j; p++) {
                int other = root(parent, a.row(p));
                parent[Math.max(own, other)] = Math.min(own, other);
                own = Math.min(own, other);
            }
        }
        int[] sizes = new int[n];
        for (int j = 0; j < n; j++) {
            sizes[root(parent, j)]++;
        }
        BitSet seen = new BitSet();
        for (int size : sizes) {
            if (size > 1) {
                if (seen.get(size)) {
                    return true;
                }
                seen.set(size);
            }
        }
        return false;
    }

    private static int root(int[] parent, int node) {
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
