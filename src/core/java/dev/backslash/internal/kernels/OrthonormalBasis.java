package dev.backslash.internal.kernels;

import static dev.backslash.bindings.KrylovKernels.backslash_krylov_project;
import static dev.backslash.bindings.KrylovKernels.backslash_krylov_project_work;
import static java.lang.foreign.ValueLayout.ADDRESS;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** Up to a given number of orthonormal vectors. Each takes memory only once it is asked for. */
public final class OrthonormalBasis {
    private final VectorSpace space;
    private final List<DenseArray> vectors = new ArrayList<>();
    private final MemorySegment addresses;
    private final Scratch scratch;
    private MemorySegment work = MemorySegment.NULL;
    private final Elements corrections;

    public OrthonormalBasis(VectorSpace space, int capacity, Scratch scratch) {
        this.space = space;
        addresses = scratch.longs(capacity);
        this.scratch = scratch;
        corrections = Elements.allocate(ElementType.COMPLEX_DOUBLE, capacity, scratch);
    }

    /** Vector j, not cleared when it is first asked for. */
    public DenseArray vector(int j) {
        while (vectors.size() <= j) {
            DenseArray v = space.vector();
            addresses.setAtIndex(ADDRESS, vectors.size(), v.segment());
            vectors.add(v);
        }
        return vectors.get(j);
    }

    /**
     * Takes V h from w so that it is orthogonal to V, the first k vectors, and returns the norm of what is left.
     *
     * <p>This is classical Gram-Schmidt. The pass that subtracts also measures what is left along V, and a second
     * subtraction follows only if that exceeds eps^(3/4), well within the sqrt(eps) that GMRES needs.
     */
    public double orthogonalise(int k, DenseArray w, Elements h) {
        MemorySegment coefficients = scalars(k, h);
        project(k, MemorySegment.NULL, w, coefficients);
        double norm = space.root(project(k, coefficients, w, corrections.segment()), w);
        double largest = 0;
        for (int j = 0; j < k; j++) {
            largest = Math.max(largest, Math.abs(corrections.re(j)) + Math.abs(corrections.im(j)));
        }
        if (largest <= Math.pow(space.type().eps(), 0.75) * norm) {
            return norm;
        }
        for (int j = 0; j < k; j++) {
            h.add(j, corrections.re(j), corrections.im(j));
        }
        return subtract(k, corrections, w);
    }

    /** w -= V h, for the first k vectors; returns its norm. */
    public double subtract(int k, Elements h, DenseArray w) {
        return space.root(project(k, scalars(k, h), w, MemorySegment.NULL), w);
    }

    private double project(int k, MemorySegment h, DenseArray w, MemorySegment dots) {
        long needed = backslash_krylov_project_work(space.length(), k);
        if (work.byteSize() < needed * Double.BYTES) {
            work = scratch.doubles(4 * needed);
        }
        return backslash_krylov_project(
                Elements.code(space.type()), space.length(), k, addresses, h, space.in(w), dots, work);
    }

    private MemorySegment scalars(int k, Elements h) {
        if (k > vectors.size() || h.type() != ElementType.COMPLEX_DOUBLE || h.count() < k) {
            throw new IllegalArgumentException("the coefficients do not match the basis");
        }
        return h.writable();
    }
}
