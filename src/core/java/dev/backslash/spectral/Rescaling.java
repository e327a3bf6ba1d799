package dev.backslash.spectral;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;

/** Exact scaling by powers of two, for the LAPACK routines that multiply entries together without guarding the range. */
final class Rescaling {
    private Rescaling() {}

    /** Divides finite, packed A by 2^e in place and returns e, which is 0 unless its largest entry is very far from 1. */
    static int moderate(DenseArray a) {
        Elements values = a.elements();
        double largest = 0;
        for (long k = 0, count = values.count(); k < count; k++) {
            largest = Math.max(largest, Math.max(Math.abs(values.re(k)), Math.abs(values.im(k))));
        }
        int exponent = Math.getExponent(largest);
        if (largest == 0 || Math.abs(exponent) <= (a.type().isSingle() ? 16 : 128)) {
            return 0;
        }
        scale(values, -exponent);
        return exponent;
    }

    /** Multiplies by 2^exponent in place. */
    static Elements scale(Elements values, int exponent) {
        for (long k = 0, count = exponent == 0 ? 0 : values.count(); k < count; k++) {
            values.set(k, Math.scalb(values.re(k), exponent), Math.scalb(values.im(k), exponent));
        }
        return values;
    }
}
