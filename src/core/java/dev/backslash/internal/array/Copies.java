package dev.backslash.internal.array;

import static dev.backslash.bindings.Kernels.backslash_convert;
import static dev.backslash.bindings.Kernels.backslash_transpose;

import java.util.Objects;

/** Copies that transpose or convert: by a native kernel when they are long enough to repay linking and calling it. */
final class Copies {
    private static final int NATIVE_FROM = 1024;

    private Copies() {}

    /** B = A.' or A', for arrays of one type that do not overlap. */
    static void transpose(DenseArray a, DenseArray b, boolean conjugate) {
        if (a.type() != b.type() || a.rows() != b.columns() || a.columns() != b.rows()) {
            throw new IllegalArgumentException("the transpose does not match");
        }
        if (suitsKernel((long) a.rows() * a.columns(), a.elements(), b.elements())) {
            backslash_transpose(
                    Elements.code(a.type()),
                    conjugate ? 1 : 0,
                    a.rows(),
                    a.columns(),
                    a.segment(),
                    a.stride(),
                    b.writable(),
                    b.stride());
            return;
        }
        for (int j = 0; j < a.columns() && a.rows() > 0; j++) {
            for (int i = 0; i < a.rows(); i++) {
                b.set(j, i, a.re(i, j), conjugate ? -a.im(i, j) : a.im(i, j));
            }
        }
    }

    /** Copies all of the source to the start of a target of another type. */
    static void convert(Elements source, Elements target) {
        long count = source.count();
        Objects.checkFromIndexSize(0, count, target.count());
        if (suitsKernel(count, source, target)) {
            backslash_convert(
                    count,
                    Elements.code(source.type()),
                    source.segment(),
                    Elements.code(target.type()),
                    target.writable());
            return;
        }
        for (long k = 0; k < count; k++) {
            target.set(k, source, k);
        }
    }

    private static boolean suitsKernel(long count, Elements source, Elements target) {
        return count >= NATIVE_FROM
                && source.segment().isNative()
                && target.segment().isNative();
    }
}
