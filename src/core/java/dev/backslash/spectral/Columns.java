package dev.backslash.spectral;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.factor.Factor;
import dev.backslash.factor.QrOptions;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Small operations on columns in double precision. */
final class Columns {
    private Columns() {}

    /** The largest magnitude of a real or imaginary part. */
    static double largestPart(Elements x) {
        MemorySegment parts = x.segment();
        double largest = 0;
        for (long k = 0, count = parts.byteSize() / Double.BYTES; k < count; k++) {
            largest = Math.max(largest, Math.abs(parts.getAtIndex(JAVA_DOUBLE, k)));
        }
        return largest;
    }

    static void scale(Elements x, double factor) {
        MemorySegment parts = x.writable();
        for (long k = 0, count = parts.byteSize() / Double.BYTES; k < count; k++) {
            parts.setAtIndex(JAVA_DOUBLE, k, parts.getAtIndex(JAVA_DOUBLE, k) * factor);
        }
    }

    /** The power of two that brings a positive magnitude near 1. */
    static double scaleFor(double magnitude) {
        return Math.scalb(1.0, -Math.getExponent(magnitude));
    }

    /** The real part of x' y. */
    static double dot(Elements x, Elements y) {
        double sum = 0;
        for (long k = 0, count = x.count(); k < count; k++) {
            sum += x.re(k) * y.re(k) + x.im(k) * y.im(k);
        }
        return sum;
    }

    /** Q of the economy QR factorisation: its leading columns span the leading columns given. */
    static Matrix orthonormal(Matrix columns) {
        return Factor.qr(columns, QrOptions.defaults().economy()).q();
    }

    /** The 1-norm of a matrix. */
    static double norm1(Matrix a) {
        return a instanceof DenseMatrix
                ? DenseKernels.norm1(Storage.dense(a))
                : Arrays.stream(a.sparse().abs().sum(Dimension.COLUMNS).toArray())
                        .max()
                        .orElse(0);
    }
}
