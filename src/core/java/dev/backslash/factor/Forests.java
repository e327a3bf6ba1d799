package dev.backslash.factor;

import dev.backslash.internal.array.JavaArrays;
import java.util.Arrays;

/** Forests in which each node's parent has a larger number, or is -1. */
final class Forests {
    private Forests() {}

    static int height(int[] parent) {
        int[] depth = JavaArrays.ints("etree", parent.length);
        for (int j = parent.length - 1; j >= 0; j--) {
            depth[j] = parent[j] < 0 ? 1 : depth[parent[j]] + 1;
        }
        return Arrays.stream(depth).max().orElse(0);
    }

    /** The number of nodes in each subtree. */
    private static int[] sizes(int[] parent) {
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
    static int[] postorder(int[] parent) {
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
