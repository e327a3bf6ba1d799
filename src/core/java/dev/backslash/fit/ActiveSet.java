package dev.backslash.fit;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.threads.Interrupts;
import dev.backslash.internal.threads.NativeThreads;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Lawson and Hanson's method for min norm(d - C x) with x >= 0. The norms of d and of C's columns are near 1, or 0. */
final class ActiveSet {
    static final double ROUNDING = 10 * ElementType.DOUBLE.eps();

    private final Matrix c;
    private final DenseArray d;
    private final int[] exponents;
    private final double[] tolerances;
    private final double[] x;
    private final UpdatedQr qr;

    /** The columns that may be positive, in the order in which {@link #qr} holds them. */
    private final List<Integer> free = new ArrayList<>();

    /** The columns tried since the residual last fell. Trying each but once rules out cycling through rounding. */
    private final BitSet tried = new BitSet();

    private double leastResidual = Double.POSITIVE_INFINITY;
    private int iterations;
    private boolean equalGradients;

    /**
     * @param exponents how the columns were scaled; the steepest is chosen in the caller's units
     * @param tolerances for each column, a gradient that is too small to act on
     * @param x the feasible start, which becomes the solution
     */
    ActiveSet(Matrix c, Matrix d, int[] exponents, double[] tolerances, double[] x) {
        this.c = c;
        this.d = Storage.dense(d);
        this.x = x;
        int largest = Arrays.stream(exponents).max().orElse(0);
        this.exponents = Arrays.stream(exponents).map(e -> e - largest).toArray();
        this.tolerances = d.abs().transpose().times(c.abs()).toArray();
        Arrays.setAll(this.tolerances, j -> Math.max(ROUNDING * this.tolerances[j], tolerances[j]));
        qr = new UpdatedQr(c.rows(), Math.min(c.rows(), c.columns()));
    }

    int iterations() {
        return iterations;
    }

    boolean metEqualGradients() {
        return equalGradients;
    }

    /** Returns whether x became optimal within the limit. */
    boolean run(int limit) {
        for (int j = 0; j < x.length; j++) {
            if (x[j] > 0 && qr.append(column(j))) {
                free.add(j);
            } else {
                x[j] = 0;
            }
        }
        while (iterations < limit) {
            Interrupts.check("lsqnonneg");
            iterations++;
            // One hand-over to a native thread serves all the products of a step.
            if (NativeThreads.call(this::step)) {
                refine();
                return true;
            }
        }
        return false;
    }

    /** Solves for the free columns, then binds or frees some. Returns whether x is optimal. */
    private boolean step() {
        DenseArray residual = d.copy(Allocator.MANAGED);
        return moveTowards(qr.solve(residual)) && !freeSteepest(residual);
    }

    /** Moves x as far towards z as the signs allow, and binds the columns that reach zero. Returns whether x is z. */
    private boolean moveTowards(double[] z) {
        double step = Double.POSITIVE_INFINITY;
        int blocking = -1;
        for (int k = 0; k < z.length; k++) {
            double now = x[free.get(k)];
            double reach = now == 0 ? 0 : now / (now - z[k]);
            if (z[k] <= 0 && reach < step) {
                step = reach;
                blocking = k;
            }
        }
        for (int k = z.length - 1; k >= 0; k--) {
            int j = free.get(k);
            x[j] = blocking < 0 ? z[k] : Math.max(0, x[j] + step * (z[k] - x[j]));
            if (k == blocking || (x[j] == 0 && z[k] <= 0)) {
                x[j] = 0;
                free.remove(k);
                qr.remove(k);
            }
        }
        return blocking < 0;
    }

    /** Frees the bound column along which the residual falls fastest. Returns false if there is none. */
    private boolean freeSteepest(DenseArray residual) {
        double norm = Scaling.norm(residual.elements());
        if (norm < leastResidual) {
            leastResidual = norm;
            tried.clear();
        }
        double[] gradient = gradient(residual);
        for (int j = steepest(gradient); j >= 0; j = steepest(gradient)) {
            tried.set(j);
            if (qr.append(column(j))) {
                free.add(j);
                return true;
            }
        }
        return false;
    }

    private int steepest(double[] gradient) {
        int best = -1;
        double bestSlope = -1;
        boolean tie = false;
        for (int j = 0; j < x.length; j++) {
            if (x[j] == 0 && gradient[j] > tolerances[j] && !tried.get(j)) {
                double slope = Math.scalb(gradient[j], exponents[j]);
                if (slope > bestSlope) {
                    best = j;
                    bestSlope = slope;
                    tie = false;
                } else if (slope == bestSlope) {
                    tie = slope > 0;
                }
            }
        }
        equalGradients |= tie;
        return best;
    }

    /** One step of iterative refinement, which removes the rounding that the updates gathered. */
    private void refine() {
        Matrix residual = Storage.matrix(d).minus(c.times(Matrices.vector(x)).full());
        double[] change = qr.solve(Storage.copy(residual, ElementType.DOUBLE, Allocator.MANAGED));
        if (IntStream.range(0, change.length).allMatch(k -> x[free.get(k)] + change[k] > 0)) {
            for (int k = 0; k < change.length; k++) {
                x[free.get(k)] += change[k];
            }
        }
    }

    private double[] gradient(DenseArray residual) {
        DenseArray gradient = DenseArray.allocate(ElementType.DOUBLE, x.length, 1, Allocator.MANAGED);
        if (c.isSparse()) {
            SparseKernels.times(Op.ADJOINT, Storage.sparse(c), residual, gradient);
        } else {
            Blas.gemm(1, Op.ADJOINT, Storage.dense(c), Op.PLAIN, residual, 0, gradient);
        }
        return gradient.segment().toArray(JAVA_DOUBLE);
    }

    private DenseArray column(int j) {
        return Storage.copy(c.column(j), ElementType.DOUBLE, Allocator.MANAGED);
    }
}
