package dev.backslash.spectral;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Orders;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;

/** One call of {@code svds}: checks the arguments, picks the method, and puts the result in Octave's form. */
final class Svds {
    private static final double DEFAULT_TOL = 1e-10;

    private Svds() {}

    /** Without warnings, for arguments that have been checked. */
    static SvdsResult quietly(Matrix a, int k, Target target, EigsOptions.Fields options) {
        int n = Math.min(a.rows(), a.columns());
        boolean direct = n <= (options.p == 0 ? Math.max(2L * k, RitzSearch.LEAST_BASIS) : options.p)
                // A dense factorisation would cost as much as the whole decomposition.
                || (a instanceof DenseMatrix && target.criterion == Criterion.NEAREST);
        require(direct || options.p == 0 || options.p > k, "p must exceed k = " + k + ", but it is " + options.p);
        if (a.nnz() == 0) {
            return new SvdsResult(Matrices.eye(a.rows(), k), Matrices.zeros(k, 1), Matrices.eye(a.columns(), k), true);
        }
        Matrix stored = a instanceof DenseMatrix ? a.toDouble() : a.sparse();
        if (!direct) {
            return iterate(stored, k, target, options);
        }
        SvdResult all = Singular.svd(a, SvdSize.ECONOMY);
        SvdsResult result = best(all, target, k);
        TripletCheck check = new TripletCheck(stored, 64 * a.elementType().eps());
        // A spoilt value that was not chosen may truly be among the nearest.
        if (!check.scale()
                        .isFarBelow(check.scale().greatest() * (a.elementType().isSingle() ? 0x1p10 : 1))
                || check.passes(target.criterion == Criterion.NEAREST ? best(all, target, n) : result)) {
            return result;
        }
        // The SVD errs in every value by a share of the largest.
        SvdsResult again = iterate(stored.sparse(), k, target, new EigsOptions.Fields());
        return again.converged() ? again : result.unconverged();
    }

    static SvdsResult of(Matrix a, int wanted, Target target, EigsOptions.Fields options) {
        check(a, wanted, target, options);
        int k = Math.min(wanted, Math.min(a.rows(), a.columns()));
        SvdsResult result = quietly(a, k, target, options);
        if (!result.converged()) {
            Warnings.warn(new Warning(
                    "Octave:eigs:UnconvergedEigenvalues",
                    "svds: the search did not converge; try a larger p, maxit or tol"));
        }
        if (result.values().rows() < k) {
            Warnings.warn(new Warning(
                    "backslash:fewer-singular-values",
                    "svds: returning " + result.values().rows() + " of the " + k + " requested singular values"));
        }
        return a.elementType().isSingle()
                ? new SvdsResult(
                        result.u().toSingle(),
                        result.values().toSingle(),
                        result.v().toSingle(),
                        result.converged())
                : result;
    }

    private static void check(Matrix a, int k, Target target, EigsOptions.Fields options) {
        Checks.finite("svds", "A", a);
        require(k > 0, "k must be positive, but it is " + k);
        require(
                target.criterion == Criterion.LARGEST_MAGNITUDE
                        || (target.criterion == Criterion.NEAREST
                                && target.shift.imag() == 0
                                && target.shift.real() >= 0),
                "sigma must be the largest magnitude or a real number that is not negative, but it is " + target);
        require(!options.issym && !options.cholB && options.permB == null, "issym, cholB and permB apply only to eigs");
        Matrix v0 = options.v0;
        long length = (long) a.rows() + a.columns();
        if (v0 != null) {
            require(
                    Math.max(v0.rows(), v0.columns()) == length,
                    "v0 must have rows + columns = " + length + " entries");
            require(!v0.isComplex() || a.isComplex(), "v0 must be real, as A is");
        }
    }

    private static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new InvalidArgumentException("svds: " + complaint);
        }
    }

    private static SvdsResult best(SvdResult all, Target target, int k) {
        Complex[] values =
                Arrays.stream(all.values().toArray()).mapToObj(Complex::of).toArray(Complex[]::new);
        int[] places = target.best(values, k);
        Arrays.sort(places);
        return new SvdsResult(
                all.u().subMatrix(Orders.range(0, all.u().rows()), places),
                all.values().subMatrix(places, new int[] {0}),
                all.v().subMatrix(Orders.range(0, all.v().rows()), places),
                true);
    }

    private static SvdsResult iterate(Matrix a, int k, Target target, EigsOptions.Fields options) {
        boolean wide = a.rows() < a.columns();
        Elements entries = a.isSparse()
                ? Storage.sparse(a).trimmed().values()
                : Storage.dense(a).elements();
        double scale = Columns.scaleFor(Columns.largestPart(entries));
        Matrix tall = (wide ? a.adjoint() : a).times(scale);
        double tol = options.tol > 0 ? options.tol : DEFAULT_TOL;
        // ARPACK bounds the residual's 2-norm, and the test below its 1-norm.
        double innerTol = Math.max(tol / Math.sqrt(2.0 * tall.rows()), ElementType.DOUBLE.eps());
        double sigma = target.criterion == Criterion.NEAREST ? target.shift.real() * scale : Double.POSITIVE_INFINITY;
        double reachable = Math.max(tol, ElementType.DOUBLE.eps() * tall.rows());
        RitzSearch search = new RitzSearch("svds", options, k, innerTol);
        if (TwinComponents.haveTwinColumns(tall)) {
            search.expectCopies();
        }
        SvdsResult found = new TripletSearch(tall, k, search, new TripletCheck(tall, reachable))
                .find(sigma, options.v0 == null ? null : tallOrder(options.v0, a), reachable);
        Matrix u = wide ? found.v() : found.u();
        Matrix v = wide ? found.u() : found.v();
        Matrix scaled = wide ? a.times(scale) : tall;
        boolean converged = found.converged()
                && Columns.norm1(scaled.times(v).minus(u.times(found.s())).full()) <= reachable * Columns.norm1(scaled);
        return new SvdsResult(u, found.values().divide(scale), v, converged);
    }

    /** [u; v] with the longer part first. */
    private static Matrix tallOrder(Matrix v0, Matrix a) {
        Matrix column = v0.full().reshape(a.rows() + a.columns(), 1);
        return a.rows() >= a.columns()
                ? column
                : Matrices.vertcat(
                        column.subMatrix(a.rows(), column.rows(), 0, 1), column.subMatrix(0, a.rows(), 0, 1));
    }
}
