package dev.backslash.internal.arpack;

import static dev.backslash.bindings.Arpack.BACKSLASH_COMPLEX;
import static dev.backslash.bindings.Arpack.BACKSLASH_REAL;
import static dev.backslash.bindings.Arpack.BACKSLASH_SYMMETRIC;
import static dev.backslash.bindings.Arpack.backslash_arpack_extract;
import static dev.backslash.bindings.Arpack.backslash_arpack_iterate;
import static dev.backslash.bindings.Arpack.backslash_arpack_state_size;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.NumericalException;
import dev.backslash.TooLargeException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.lapack.ConjugatePairs;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * One iteration for a few eigenvalues of y = OP x, by reverse communication. It owns all that ARPACK remembers between
 * calls, so it gives the same result whatever ran before, and others may run at the same time. Its methods must be
 * called through {@link NativeThreads}, by one thread at a time.
 */
public final class ArpackIteration {
    private static final int FIRST_PRODUCT = -1;
    private static final int PRODUCT = 1;
    private static final int NO_SHIFTS = 3;

    /** Places in ARPACK's {@code iparam}. */
    private static final int EXACT_SHIFTS = 0;

    private static final int RESTARTS = 2;
    private static final int BLOCK_SIZE = 3;
    private static final int CONVERGED = 4;
    private static final int MODE = 6;

    /** ARPACK measures the error of a Ritz value against this if the value is smaller. */
    private static final double LEAST_VALUE = Math.pow(0x1p-53, 2.0 / 3);

    /**
     * What to find.
     *
     * @param which ARPACK's two letters; those of the symmetric driver only for a real Hermitian operator
     * @param basisSize at most n, and above {@code wanted} by 2, or by 1 for a real Hermitian operator
     */
    public record Request(boolean hermitian, String which, int wanted, int basisSize, double tol, int maxRestarts) {}

    /**
     * The Ritz pairs that converged, in no order. The vectors have length 1 and are in managed memory.
     *
     * @param stalled whether the iteration ended early for want of a shift, which a larger basis cures
     */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    public record Converged(Complex[] values, DenseArray vectors, boolean stalled) {}

    private final Request request;
    private final Scratch scratch;
    private final ElementType type;
    private final boolean symmetric;
    private final int driver;
    private final int n;
    private final int nev;
    private final int ncv;
    private final int lworkl;
    private final DenseArray basis;
    private final DenseArray[] slots = new DenseArray[3];
    private final Elements workl;
    private final Elements lastBounds;
    private final MemorySegment state;
    private final MemorySegment ido;
    private final MemorySegment info;
    private final MemorySegment which;
    private final MemorySegment resid;
    private final MemorySegment iparam;
    private final MemorySegment ipntr;
    private final MemorySegment workd;
    private final MemorySegment rwork;

    /** {@code start} is a finite, nonzero column, in double precision, of the operator's type. */
    public ArpackIteration(Request request, DenseArray start, Scratch scratch) {
        this.request = request;
        this.scratch = scratch;
        type = start.type();
        symmetric = request.hermitian() && !type.isComplex();
        driver = symmetric ? BACKSLASH_SYMMETRIC() : type.isComplex() ? BACKSLASH_COMPLEX() : BACKSLASH_REAL();
        n = start.rows();
        nev = request.wanted();
        ncv = request.basisSize();
        if (type.isSingle() || nev < 1 || ncv > n || ncv - nev < (symmetric ? 1 : 2) || !(request.tol() > 0)) {
            throw new IllegalArgumentException("ARPACK cannot take " + request);
        }
        double smallWork = symmetric ? ncv * (ncv + 8.0) : ncv * (3.0 * ncv + 6);
        if (Math.max(smallWork, 3.0 * n) > Integer.MAX_VALUE) {
            throw new TooLargeException(
                    "eigs: ARPACK cannot index the workspace for " + ncv + " vectors of length " + n);
        }
        lworkl = (int) smallWork;
        basis = DenseArray.allocate(type, n, ncv, scratch);
        DenseArray vectors = DenseArray.zeros(type, n, slots.length, scratch);
        Arrays.setAll(slots, j -> vectors.columnBlock(j, 1));
        workd = vectors.segment();
        workl = Elements.zeros(type, lworkl, scratch);
        lastBounds = Elements.zeros(type, ncv, scratch);
        resid = start.copy(scratch).segment();
        rwork = scratch.doubles(ncv);
        which = text(request.which());
        ido = scratch.cell();
        info = scratch.cell();
        info.set(JAVA_INT, 0, 1); // resid holds the start
        ipntr = scratch.ints(14).fill((byte) 0);
        iparam = scratch.ints(11).fill((byte) 0);
        iparam.setAtIndex(JAVA_INT, EXACT_SHIFTS, 1);
        iparam.setAtIndex(JAVA_INT, RESTARTS, Math.min(request.maxRestarts(), Integer.MAX_VALUE - 1));
        iparam.setAtIndex(JAVA_INT, BLOCK_SIZE, 1);
        iparam.setAtIndex(JAVA_INT, MODE, 1);
        state = scratch.allocate(backslash_arpack_state_size()).fill((byte) 0);
    }

    private MemorySegment text(String letters) {
        MemorySegment text = scratch.allocate(letters.length() + 1L);
        text.setString(0, letters);
        return text;
    }

    /** Goes on until the end, or, if it returns true, until {@link #y} must be set to the finite vector OP {@link #x}. */
    public boolean advance() {
        while (true) {
            iterate();
            int wish = ido.get(JAVA_INT, 0);
            if (wish != FIRST_PRODUCT) {
                return wish == PRODUCT;
            }
            // ARPACK would move each starting vector into the range of OP, and so never see an eigenvalue of zero.
            y().copyFrom(x());
        }
    }

    public DenseArray x() {
        return slots[(int) (place(0) / n)];
    }

    public DenseArray y() {
        return slots[(int) (place(1) / n)];
    }

    private long place(int pointer) {
        return ipntr.getAtIndex(JAVA_INT, pointer) - 1L;
    }

    private void iterate() {
        double tol = request.tol();
        MemorySegment v = basis.segment();
        MemorySegment w = workl.segment();
        backslash_arpack_iterate(
                state, driver, ido, n, which, nev, tol, resid, ncv, v, iparam, ipntr, workd, w, lworkl, rwork, info);
    }

    /** Whether the Ritz values have been worked out anew since the last call, which happens once per restart. */
    public boolean hasRestarted() {
        Elements bounds = bounds();
        boolean changed = bounds.segment().mismatch(lastBounds.segment()) >= 0;
        lastBounds.copyFrom(bounds);
        return changed;
    }

    /** The largest relative error estimate among the wanted Ritz values. */
    public double residual() {
        // The wanted ones are sorted to the back while iterating, and to the front at the end.
        int first = ido.get(JAVA_INT, 0) == PRODUCT ? ncv - nev : 0;
        double largest = 0;
        for (int k = first; k < first + nev; k++) {
            double imag = symmetric || type.isComplex() ? 0 : workl.re(place(6) + k);
            double value = Math.hypot(workl.abs(place(5) + k), imag);
            largest = Math.max(largest, bounds().abs(k) / Math.max(value, LEAST_VALUE));
        }
        return largest;
    }

    private Elements bounds() {
        return workl.slice(place(symmetric ? 6 : 7), ncv);
    }

    /** The result, once {@link #advance} has returned false. */
    public Converged finish() {
        if (info.get(JAVA_INT, 0) < 0) {
            throw failure("iterating");
        }
        boolean stalled = info.get(JAVA_INT, 0) == NO_SHIFTS;
        Elements values = Elements.zeros(type, ncv + 1L, scratch);
        Elements imag = Elements.zeros(ElementType.DOUBLE, ncv + 1L, scratch);
        if (iparam.getAtIndex(JAVA_INT, CONVERGED) > 0) {
            extract(values.segment(), imag.segment());
            if (info.get(JAVA_INT, 0) != 0) {
                throw failure("forming the eigenvectors");
            }
        }
        int count = Math.clamp(iparam.getAtIndex(JAVA_INT, CONVERGED), 0, ncv);
        if (count > 0 && imag.re(count - 1) > 0) {
            count--; // half of a conjugate pair has only half of its vector
        }
        Complex[] lambda = new Complex[count];
        Arrays.setAll(lambda, k -> Complex.of(values.re(k), request.hermitian() ? 0 : values.im(k) + imag.re(k)));
        DenseArray packed = basis.columnBlock(0, count);
        DenseArray vectors = ConjugatePairs.vectors(packed, j -> imag.re(j) > 0);
        return new Converged(
                lambda, Scratch.mayOwn(vectors.segment()) ? vectors.copy(Allocator.MANAGED) : vectors, stalled);
    }

    /** Overwrites the basis with the vectors. */
    private void extract(MemorySegment d, MemorySegment di) {
        double tol = request.tol();
        MemorySegment v = basis.segment();
        MemorySegment w = workl.segment();
        MemorySegment select = scratch.ints(ncv).fill((byte) 0);
        MemorySegment workev = scratch.allocate(3L * ncv, type.byteSize());
        // A Hermitian operator's Schur vectors are eigenvectors, and stay orthogonal when a value is repeated.
        MemorySegment kind = text(request.hermitian() && !symmetric ? "P" : "A");
        backslash_arpack_extract(
                state, driver, kind, select, d, di, workev, n, which, nev, tol, resid, ncv, v, iparam, ipntr, workd, w,
                lworkl, rwork, info);
    }

    private NumericalException failure(String stage) {
        return new NumericalException(
                "backslash:no-convergence",
                "eigs: ARPACK failed with code " + info.get(JAVA_INT, 0) + " while " + stage
                        + "; try a larger p or another v0");
    }
}
