package dev.backslash.internal.kernels;

import static dev.backslash.bindings.KrylovKernels.backslash_krylov_advance;
import static dev.backslash.bindings.KrylovKernels.backslash_krylov_combine;
import static dev.backslash.bindings.KrylovKernels.backslash_krylov_dot;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/** Arithmetic on vectors of one type and length, which a scratch owns. An output may be one of the inputs. */
public final class VectorSpace {
    /** Sums of squares from here up have lost nothing to underflow. */
    private static final double SMALLEST_SQUARE = 1e-280;

    private final ElementType type;
    private final int length;
    private final Scratch scratch;
    private final MemorySegment scalars;
    private final MemorySegment sums;

    public VectorSpace(ElementType type, int length, Scratch scratch) {
        this.type = type;
        this.length = length;
        this.scratch = scratch;
        scalars = scratch.doubles(6).fill((byte) 0);
        sums = scratch.doubles(2);
    }

    public ElementType type() {
        return type;
    }

    public int length() {
        return length;
    }

    /** Not cleared. */
    public DenseArray vector() {
        return DenseArray.allocate(type, length, 1, scratch);
    }

    public DenseArray zeros() {
        return DenseArray.zeros(type, length, 1, scratch);
    }

    public DenseArray copy(DenseArray x) {
        return vector().copyFrom(x);
    }

    /** x' y. */
    public Complex dot(DenseArray x, DenseArray y) {
        backslash_krylov_dot(Elements.code(type), length, in(x), in(y), sums);
        return new Complex(sums.getAtIndex(JAVA_DOUBLE, 0), sums.getAtIndex(JAVA_DOUBLE, 1));
    }

    public double norm(DenseArray x) {
        return root(dot(x, x).real(), x);
    }

    /** out = a x; returns its norm. */
    public double scale(DenseArray out, double a, DenseArray x) {
        put(0, a, 0);
        return combination(out, in(x), MemorySegment.NULL, MemorySegment.NULL);
    }

    /** out = x + b y; returns its norm. */
    public double add(DenseArray out, DenseArray x, Complex b, DenseArray y) {
        put(0, 1, 0);
        put(1, b.real(), b.imag());
        return combination(out, in(x), in(y), MemorySegment.NULL);
    }

    /** out = a x + b y; returns its norm. */
    public double combine(DenseArray out, double a, DenseArray x, double b, DenseArray y) {
        put(0, a, 0);
        put(1, b, 0);
        return combination(out, in(x), in(y), MemorySegment.NULL);
    }

    /** out = a x + b y + c z; returns its norm. */
    public double combine(DenseArray out, double a, DenseArray x, Complex b, DenseArray y, Complex c, DenseArray z) {
        put(0, a, 0);
        put(1, b.real(), b.imag());
        put(2, c.real(), c.imag());
        return combination(out, in(x), in(y), in(z));
    }

    /** out = x + a p; returns norm(a p) / norm(out). */
    public double advance(DenseArray out, DenseArray x, Complex a, DenseArray p) {
        put(0, a.real(), a.imag());
        backslash_krylov_advance(Elements.code(type), length, scalars, in(x), in(p), in(out), sums);
        double size = sums.getAtIndex(JAVA_DOUBLE, 0);
        double step = sums.getAtIndex(JAVA_DOUBLE, 1);
        return (isSafe(step) ? Math.sqrt(step) : a.abs() * norm(p)) / root(size, out);
    }

    /** The norm of x, given x' x; worked out afresh if that overflowed or underflowed. */
    double root(double square, DenseArray x) {
        return isSafe(square) || Double.isNaN(square) ? Math.sqrt(square) : VectorNorms.euclidean(x.column(0));
    }

    private static boolean isSafe(double square) {
        return square >= SMALLEST_SQUARE && square <= Double.MAX_VALUE;
    }

    private double combination(DenseArray out, MemorySegment x, MemorySegment y, MemorySegment z) {
        return root(backslash_krylov_combine(Elements.code(type), length, scalars, x, y, z, in(out)), out);
    }

    private void put(int k, double re, double im) {
        scalars.setAtIndex(JAVA_DOUBLE, 2L * k, re);
        scalars.setAtIndex(JAVA_DOUBLE, 2L * k + 1, im);
    }

    MemorySegment in(DenseArray x) {
        if (x.type() != type || x.rows() != length || x.columns() != 1) {
            throw new IllegalArgumentException("the vector is not of this space");
        }
        return x.segment();
    }
}
