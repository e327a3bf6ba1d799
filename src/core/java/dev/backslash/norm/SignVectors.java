package dev.backslash.norm;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.random.Rng;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The blocks of signs of one run of {@link Normest1}. A real vector parallel to a recent one tells nothing new. */
final class SignVectors {
    /** A small order has few sign vectors, and a repeat only wastes a product, so the search for a new one is bounded. */
    private static final int MOST_DRAWS = 8;

    private final int n;
    private final ElementType type;
    private final Rng rng;

    /** Each marks the entries whose sign differs from the first's, so that parallel vectors are equal. */
    private List<BitSet> previous = List.of();

    SignVectors(int n, ElementType type, Rng rng) {
        this.n = n;
        this.type = type;
        this.rng = rng;
    }

    /** A column of ones, then random ones. */
    Matrix start(int t) {
        return matrix(distinct(Collections.nCopies(t, new BitSet())));
    }

    /** sign(Y), where sign(0) is 1 and repeats are redrawn; null if every column is a repeat from the last block. */
    @Nullable
    Matrix next(Matrix y) {
        if (type.isComplex() || y.isComplex()) {
            return phases(Storage.dense(y));
        }
        DenseArray entries = Storage.dense(y);
        List<BitSet> signs = IntStream.range(0, y.columns())
                .mapToObj(j -> signsOf(entries.column(j), 0))
                .toList();
        if (previous.containsAll(signs)) {
            return null;
        }
        previous = distinct(signs);
        return matrix(previous);
    }

    private List<BitSet> distinct(List<BitSet> wanted) {
        Set<BitSet> used = new HashSet<>(previous);
        List<BitSet> chosen = new ArrayList<>();
        for (BitSet first : wanted) {
            BitSet signs = first;
            for (int draw = 0; !used.add(signs) && draw < MOST_DRAWS; draw++) {
                signs = signsOf(Storage.dense(rng.rand(n, 1)).elements(), 0.5);
            }
            chosen.add(signs);
        }
        return chosen;
    }

    private BitSet signsOf(Elements values, double origin) {
        BitSet signs = new BitSet(n);
        boolean firstIsNegative = values.re(0) < origin;
        for (int i = 1; i < n; i++) {
            if ((values.re(i) < origin) != firstIsNegative) {
                signs.set(i);
            }
        }
        return signs;
    }

    private Matrix matrix(List<BitSet> columns) {
        DenseArray s = DenseArray.allocate(type.real(), n, columns.size(), Allocator.MANAGED);
        for (int j = 0; j < columns.size(); j++) {
            BitSet signs = columns.get(j);
            for (int i = 0; i < n; i++) {
                s.set(i, j, signs.get(i) ? -1 : 1, 0);
            }
        }
        return Storage.matrix(s);
    }

    private Matrix phases(DenseArray y) {
        DenseArray s = y.copy(type.complex(), Allocator.MANAGED);
        Elements values = s.elements();
        for (long k = 0, count = values.count(); k < count; k++) {
            double size = values.abs(k);
            values.set(k, size == 0 ? 1 : values.re(k) / size, size == 0 ? 0 : values.im(k) / size);
        }
        return Storage.matrix(s);
    }
}
