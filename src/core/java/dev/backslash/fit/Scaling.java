package dev.backslash.fit;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Scaling by powers of two, which rounds nothing. All arrays here are double or complex double. */
final class Scaling {
    private Scaling() {}

    /** The double-precision type in which a problem of the given type is solved. */
    static ElementType working(ElementType type) {
        return type.isComplex() ? ElementType.COMPLEX_DOUBLE : ElementType.DOUBLE;
    }

    /** Brings the norm of each column into [1, 2), in place. Column j was 2^result[j] times what it is now. */
    static int[] normalise(DenseArray a) {
        int[] exponents = JavaArrays.ints("least squares", a.columns());
        Arrays.setAll(exponents, j -> normalise(a.column(j)));
        return exponents;
    }

    static int[] normalise(SparseArray a) {
        int[] exponents = JavaArrays.ints("least squares", a.columns());
        Arrays.setAll(exponents, j -> normalise(a.values().slice(a.start(j), a.end(j) - a.start(j))));
        return exponents;
    }

    private static int normalise(Elements values) {
        double largest = largestPart(values);
        if (largest == 0 || !Double.isFinite(largest)) {
            return 0;
        }
        int rough = Math.getExponent(largest);
        int exponent = rough + Math.getExponent(scaledNorm(values, rough));
        // Two factors, since 2^-exponent need not be a double.
        double first = Math.scalb(1.0, -exponent / 2);
        double second = Math.scalb(1.0, exponent / 2 - exponent);
        MemorySegment parts = values.writable();
        for (long k = 0, count = partCount(values); k < count; k++) {
            parts.setAtIndex(JAVA_DOUBLE, k, parts.getAtIndex(JAVA_DOUBLE, k) * first * second);
        }
        return exponent;
    }

    /** The 2-norm, free of overflow and underflow. */
    static double norm(Elements values) {
        int exponent = Math.getExponent(largestPart(values));
        return Math.scalb(scaledNorm(values, exponent), exponent);
    }

    static double[] columnNorms(DenseArray a) {
        double[] norms = JavaArrays.doubles("least squares", a.columns());
        Arrays.setAll(norms, j -> norm(a.column(j)));
        return norms;
    }

    private static double scaledNorm(Elements values, int exponent) {
        double scale = Math.scalb(1.0, -exponent);
        MemorySegment parts = values.segment();
        double sum = 0;
        for (long k = 0, count = partCount(values); k < count; k++) {
            double part = parts.getAtIndex(JAVA_DOUBLE, k) * scale;
            sum += part * part;
        }
        return Math.sqrt(sum);
    }

    /** The largest magnitude of a real or imaginary part, NaN aside. */
    static double largestPart(Elements values) {
        MemorySegment parts = values.segment();
        double largest = 0;
        for (long k = 0, count = partCount(values); k < count; k++) {
            double part = Math.abs(parts.getAtIndex(JAVA_DOUBLE, k));
            if (part > largest) {
                largest = part;
            }
        }
        return largest;
    }

    static long partCount(Elements values) {
        return values.segment().byteSize() / Double.BYTES;
    }

    /** diag(factors) A, dense or sparse as A is. */
    static Matrix rows(double[] factors, Matrix a) {
        Matrix diagonal = Storage.diagonal(
                factors.length,
                factors.length,
                Storage.dense(Matrices.vector(factors)).elements());
        return a.isSparse()
                ? diagonal.times(a).sparse()
                : diagonal.times(a.full()).full();
    }
}
