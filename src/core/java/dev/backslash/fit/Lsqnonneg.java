package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.lapack.LapackQr;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.suitesparse.ColumnOrder;
import dev.backslash.internal.suitesparse.SpqrFactor;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks, scales and shrinks a nonnegative least-squares problem for {@link ActiveSet}, and derives the outputs. */
final class Lsqnonneg {
    /** From this many rows on, a tall problem is first reduced to a square one. */
    private static final int MANY_ROWS = 128;

    /** Beyond this many rows and columns, the dense factors of {@link ActiveSet} cost too much for a sparse C. */
    private static final int LARGE = 512;

    /** Rows that differ by more than 2 to this power hide the light rows' gradient from {@link ActiveSet}. */
    private static final int HARMLESS_SPREAD = 10;

    private Lsqnonneg() {}

    static LsqnonnegResult solve(Matrix c, Matrix given, LsqnonnegOptions options) {
        Matrix d = given.isEmpty() && c.rows() == 0 ? Matrices.zeros(0, 1, given.elementType()) : given;
        if (d.rows() != c.rows() || d.columns() != 1) {
            throw Checks.nonconformant("lsqnonneg", "C", c, "d", d);
        }
        requireRealAndFinite("C", c);
        requireRealAndFinite("d", d);
        ElementType type = Checks.commonType("lsqnonneg", c, d);
        int n = c.columns();

        DenseArray side = Storage.copy(d, ElementType.DOUBLE, Allocator.MANAGED);
        int sideExponent = Scaling.normalise(side)[0];
        int[] exponents;
        Matrix design;
        if (c instanceof DenseMatrix) {
            DenseArray copy = Storage.copy(c, ElementType.DOUBLE, Allocator.MANAGED);
            exponents = Scaling.normalise(copy);
            design = Storage.matrix(copy);
        } else {
            SparseArray copy = Storage.sparse(c).copy(Allocator.MANAGED);
            exponents = Scaling.normalise(copy);
            design = Storage.matrix(copy);
        }
        double[] x = start(options.x0, n);
        double[] tolerances = JavaArrays.doubles("lsqnonneg", n);
        for (int j = 0; j < n; j++) {
            x[j] = Math.clamp(Math.scalb(x[j], exponents[j] - sideExponent), 0, 0x1p500);
            tolerances[j] = Math.scalb(options.tolX, -exponents[j] - sideExponent);
        }

        Outcome outcome = search(c, design, side, exponents, tolerances, x, options.maxIter);
        boolean converged = outcome.converged();
        int iterations = outcome.iterations();
        if (!converged) {
            Warnings.warn(new Warning(
                    Warning.NO_CONVERGENCE,
                    "lsqnonneg: x is not optimal after " + iterations + " iterations; raise MaxIter"));
        }
        Arrays.setAll(x, j -> Math.scalb(x[j], sideExponent - exponents[j]));
        return outputs(c.toDouble(), d.toDouble(), inPrecision(Matrices.vector(x), type), iterations, converged);
    }

    private record Outcome(int iterations, boolean converged) {}

    /** Turns x into the solution for C, which is the given matrix with normalised columns. */
    private static Outcome search(
            Matrix given, Matrix c, DenseArray side, int[] exponents, double[] tolerances, double[] x, int limit) {
        Matrix d = Storage.matrix(side.copy(Allocator.MANAGED));
        double[] discounts = discounts(given);
        Outcome first = new Outcome(0, true);
        if (!OrdinaryFit.isLargeSparse(c) || Math.min(c.rows(), c.columns()) <= LARGE) {
            first = oneByOne(c, side, exponents, tolerances, x, limit);
            if (discounts == null || !first.converged()) {
                return first;
            }
        }
        Matrix sizes = discounts == null ? d.abs() : Scaling.rows(discounts, d.abs());
        double[] floors = sizes.transpose().times(c.abs()).toArray();
        Arrays.setAll(floors, j -> Math.max(ActiveSet.ROUNDING * floors[j], tolerances[j]));
        // The first solve repeats the last one of the search before, if there was one.
        int done = Math.max(first.iterations() - 1, 0);
        BlockActiveSet search = new BlockActiveSet(c, d, floors, x, limit - done);
        boolean converged = search.run();
        return new Outcome(done + search.iterations(), converged);
    }

    private static Outcome oneByOne(
            Matrix c, DenseArray d, int[] exponents, double[] tolerances, double[] x, int limit) {
        Problem problem = reduced(c, d);
        ActiveSet search = new ActiveSet(problem.c(), problem.d(), exponents, tolerances, x);
        boolean converged = search.run(limit);
        if (search.metEqualGradients()) {
            Warnings.warn(new Warning(
                    "lsqnonneg:nonunique", "lsqnonneg: the solution may not be unique, since gradients were equal"));
        }
        // Octave counts the closing refinement as an iteration, unless C is wide.
        return new Outcome(
                search.iterations() + (converged && c.rows() >= c.columns() && c.rows() > 0 ? 1 : 0), converged);
    }

    /** For each row, the squared size of the lightest row over its own. Null if the rows are alike. */
    private static double @Nullable [] discounts(Matrix c) {
        SparseArray entries = Storage.sparse(c.toDouble());
        // Either guess alone gives false alarms: the first for columns in mixed units, the second for decaying entries.
        if (RowSizes.asGiven(entries).spread() <= HARMLESS_SPREAD) {
            return null;
        }
        RowSizes sizes = RowSizes.inFittedUnits(entries);
        int least = sizes.least();
        return sizes.spread() <= HARMLESS_SPREAD
                ? null
                : Arrays.stream(sizes.exponents())
                        .mapToDouble(e -> Math.scalb(1.0, 2 * (least - e)))
                        .toArray();
    }

    static void requireRealAndFinite(String name, Matrix a) {
        if (a.isComplex()) {
            throw new InvalidArgumentException("lsqnonneg: " + name + " must be real, but it is complex");
        }
        Checks.finite("lsqnonneg", name, a);
    }

    private static double[] start(@Nullable Matrix x0, int n) {
        if (x0 == null) {
            return JavaArrays.doubles("lsqnonneg", n);
        }
        if (!x0.isVector() || (long) x0.rows() * x0.columns() != n) {
            throw new InvalidArgumentException("lsqnonneg: x0 must be a vector of " + n
                    + " entries, one per column of C, but it is " + Checks.shapeOf(x0));
        }
        return x0.toArray();
    }

    private record Problem(Matrix c, Matrix d) {}

    /** With C = Q R, norm(d - C x) differs from norm(Q' d - R x) by a constant. */
    private static Problem reduced(Matrix c, DenseArray d) {
        int n = c.columns();
        if (n == 0 || c.rows() < MANY_ROWS || c.rows() / 2 < n) {
            return new Problem(c, Storage.matrix(d));
        }
        if (c.isSparse()) {
            SpqrFactor qr = SpqrFactor.of(
                    Storage.sparse(c), ColumnOrder.FILL_REDUCING, SpqrFactor.NO_TOLERANCE, n, d, Allocator.MANAGED);
            return new Problem(
                    Storage.matrix(qr.r().selectColumns(Orders.inverse(qr.columnOrder()), Allocator.MANAGED)),
                    Storage.matrix(Objects.requireNonNull(qr.c())));
        }
        DenseArray factored = Storage.copy(c, ElementType.DOUBLE, Allocator.MANAGED);
        LapackQr.ormqr(Op.ADJOINT, factored, LapackQr.geqrf(factored, Allocator.MANAGED), d);
        return new Problem(Storage.matrix(factored.rowBlock(0, n).keepUpper()), Storage.matrix(d.rowBlock(0, n)));
    }

    private static LsqnonnegResult outputs(Matrix c, Matrix d, Matrix x, int iterations, boolean converged) {
        ElementType type = x.elementType();
        Matrix residual = d.full().minus(c.times(x.toDouble()).full());
        double norm = Scaling.norm(Storage.dense(residual).elements());
        double[] lambda = residual.transpose().times(c).toArray();
        Arrays.setAll(lambda, j -> x.get(j, 0) > 0 ? 0 : lambda[j]);
        return new LsqnonnegResult(
                x,
                norm * norm,
                inPrecision(residual, type),
                inPrecision(Matrices.vector(lambda), type),
                iterations,
                converged);
    }

    private static Matrix inPrecision(Matrix a, ElementType type) {
        return type.isSingle() ? a.toSingle() : a;
    }
}
