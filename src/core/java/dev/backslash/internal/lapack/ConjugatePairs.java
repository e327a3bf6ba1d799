package dev.backslash.internal.lapack;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Allocator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The real routines keep a complex eigenvalue in two arrays, and the vectors of a conjugate pair in two real columns. */
public final class ConjugatePairs {
    private ConjugatePairs() {}

    /** re + i im for real {@code re}; a complex {@code re} is already the answer, and is copied. */
    static Elements values(Elements re, Elements im) {
        Elements values = re.copy(re.type().complex(), Allocator.MANAGED);
        for (long k = 0; k < values.count() && !re.type().isComplex(); k++) {
            values.set(k, re.re(k), im.re(k));
        }
        return values;
    }

    /** (re + i im) / beta: infinite where beta is 0, and NaN where both are. */
    static Elements ratios(Elements re, Elements im, Elements beta) {
        Elements values = values(re, im);
        for (long k = 0; k < values.count(); k++) {
            boolean secondOfPair = !re.type().isComplex() && k > 0 && im.re(k) < 0;
            values.set(
                    k, secondOfPair ? values.get(k - 1).conj() : values.get(k).divide(beta.get(k)));
        }
        return values;
    }

    /** The complex vectors x + i y and x - i y for each pair of columns that starts where {@code startsPair} says. */
    public static DenseArray vectors(DenseArray packed, IntPredicate startsPair) {
        int n = packed.columns();
        if (packed.type().isComplex() || IntStream.range(0, n - 1).noneMatch(startsPair)) {
            return packed;
        }
        DenseArray vectors = packed.copy(packed.type().complex(), Allocator.MANAGED);
        for (int j = 0; j < n - 1; j++) {
            if (startsPair.test(j)) {
                for (int i = 0; i < packed.rows(); i++) {
                    vectors.set(i, j, packed.re(i, j), packed.re(i, j + 1));
                    vectors.set(i, j + 1, packed.re(i, j), -packed.re(i, j + 1));
                }
                j++;
            }
        }
        return vectors;
    }
}
