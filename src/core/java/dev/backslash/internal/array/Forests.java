package dev.backslash.internal.array;

import dev.backslash.ElementType;
import java.util.Arrays;

/** Forests in which each node's parent has a larger number, or is -1. */
public final class Forests {
    private Forests() {}

    /** Each row of S is a clique of S' S. The star about its first column fills in to that clique, so it serves as well. */
    public static SparseArray stars(SparseArray s) {
        int n = s.columns();
        int[] first = JavaArrays.ints("etree", s.rows());
        Arrays.fill(first, -1);
        Triplets edges = new Triplets(ElementType.DOUBLE, n, n, s.count());
        for (int j = 0; j < n; j++) {
            for (long p = s.start(j), end = s.end(j); p < end; p++) {
                if (first[s.row(p)] < 0) {
                    first[s.row(p)] = j;
                } else {
                    edges.add(first[s.row(p)], j, 1, 0);
                }
            }
        }
        return edges.assemble();
    }

    /** The elimination tree of a strictly upper triangle, by Liu's algorithm: k adopts the root of each tree that it touches. */
    public static int[] elimination(SparseArray upper) {
        int n = upper.columns();
        int[] parent = JavaArrays.ints("symbfact", n);
        Arrays.fill(parent, -1);
        int[] sets = Orders.range(0, n);
        for (int k = 0; k < n; k++) {
            for (long p = upper.start(k), end = upper.end(k); p < end; p++) {
                int root = find(sets, upper.row(p));
                if (root != k) {
                    parent[root] = k;
                    sets[root] = k;
                }
            }
        }
        return parent;
    }

    /** The representative of a node's set, with path halving. */
    public static int find(int[] sets, int node) {
        int j = node;
        while (sets[j] != j) {
            sets[j] = sets[sets[j]];
            j = sets[j];
        }
        return j;
    }

    public static int height(int[] parent) {
        int[] depth = JavaArrays.ints("etree", parent.length);
        for (int j = parent.length - 1; j >= 0; j--) {
            depth[j] = parent[j] < 0 ? 1 : depth[parent[j]] + 1;
        }
        return Arrays.stream(depth).max().orElse(0);
    }

    /** The number of nodes in each subtree. */
    public static int[] sizes(int[] parent) {
        int[] sizes = JavaArrays.ints("etree", parent.length);
        for (int j = 0; j < parent.length; j++) {
            sizes[j]++;
            if (parent[j] >= 0) {
                sizes[parent[j]] += sizes[j];
            }
        }
        return sizes;
    }

    /** The postorder that takes roots and siblings by number. Each subtree takes the last free places of its parent's. */
    public static int[] postorder(int[] parent) {
        int n = parent.length;
        int[] sizes = sizes(parent);
        int[] order = JavaArrays.ints("etree", n);
        int[] freeEnd = JavaArrays.ints("etree", n + 1L);
        freeEnd[n] = n;
        for (int j = n - 1; j >= 0; j--) {
            int above = parent[j] < 0 ? n : parent[j];
            freeEnd[j] = freeEnd[above] - 1;
            order[freeEnd[j]] = j;
            freeEnd[above] -= sizes[j];
        }
        return order;
    }
}
