package dev.backslash.spectral;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One call of {@code svds}. It finds right singular vectors of a tall matrix, and derives the rest from them. */
final class Svds {
    private static final double DEFAULT_TOL = 1e-10;

    /** How often the search for the values nearest a number may be centred anew. */
    private static final int MOST_CENTRES = 12;

    /** At least as many rows as columns, and scaled to entries near 1, so that squares neither overflow nor vanish. */
    private final Matrix a;

    private final int k;
    private final double norm;
    private final RitzSearch search;

    private Svds(Matrix a, int k, RitzSearch search) {
        this.a = a;
        this.k = k;
        this.norm = Math.sqrt(Columns.norm1(a) * Columns.norm1(a.transpose()));
        this.search = search;
    }

    /** Without warnings, for arguments that have been checked. */
    static SvdsResult quietly(Matrix a, int k, Target target, EigsOptions.Fields options) {
        int n = Math.min(a.rows(), a.columns());
        boolean direct = n <= (options.p == 0 ? Math.max(2L * k, RitzSearch.LEAST_BASIS) : options.p)
                // A dense factorisation would cost as much as the whole decomposition.
                || (a instanceof DenseMatrix && target.criterion == Criterion.NEAREST);
        require(direct || options.p == 0 || options.p > k, "p must exceed k = " + k + ", but it is " + options.p);
        SvdsResult result;
        if (a.nnz() == 0) {
            result =
                    new SvdsResult(Matrices.eye(a.rows(), k), Matrices.zeros(k, 1), Matrices.eye(a.columns(), k), true);
        } else if (direct) {
            result = best(Singular.svd(a, SvdSize.ECONOMY), target, k);
        } else {
            result = iterate(a instanceof DenseMatrix ? a.toDouble() : a.sparse(), k, target, options);
        }
        return result;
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
        Svds svds = new Svds(tall, k, new RitzSearch("svds", options, k, innerTol));
        Matrix start = options.v0 == null ? null : tallOrder(options.v0, a);
        double reachable = Math.max(tol, ElementType.DOUBLE.eps() * tall.rows());
        Triplets triplets = svds.find(sigma, start, reachable);
        SvdResult found = triplets.found();
        Matrix u = wide ? found.v() : found.u();
        Matrix v = wide ? found.u() : found.v();
        Matrix scaled = wide ? a.times(scale) : tall;
        boolean converged = triplets.complete()
                && found.values().rows() == k
                && Columns.norm1(scaled.times(v).minus(u.times(found.s())).full()) <= reachable * Columns.norm1(scaled);
        return new SvdsResult(u, found.values().divide(scale), v, converged);
    }

    private record Triplets(SvdResult found, boolean complete) {}

    private Triplets find(double sigma, @Nullable Matrix start, double tol) {
        if (sigma >= norm) {
            RitzPairs right = largest(start);
            return new Triplets(SingularTriplets.from(a, right.vectors()), right.complete());
        }
        search.startFrom(start == null ? null : start.subMatrix(a.rows(), start.rows(), 0, 1));
        LeastTriplets.Subspaces least = sigma == 0 && a.isSquare() ? LeastTriplets.of(a, k, norm, search) : null;
        if (least != null) {
            return new Triplets(SingularTriplets.between(least.left(), a, least.right()), least.complete());
        }
        RitzPairs right = nearest(sigma);
        SvdResult rough = SingularTriplets.from(a, right.vectors());
        double allowed = tol * norm / Math.sqrt(a.rows());
        return new Triplets(SingularTriplets.withLeftVectorsMended(a, rough, allowed, norm, search), right.complete());
    }

    /** [u; v] with the longer part first. */
    private static Matrix tallOrder(Matrix v0, Matrix a) {
        Matrix column = v0.full().reshape(a.rows() + a.columns(), 1);
        return a.rows() >= a.columns()
                ? column
                : Matrices.vertcat(
                        column.subMatrix(a.rows(), column.rows(), 0, 1), column.subMatrix(0, a.rows(), 0, 1));
    }

    /** From [0 A; A' 0], whose eigenvectors are [u; v]. Unlike A' A, it keeps small values apart. */
    private RitzPairs largest(@Nullable Matrix start) {
        int m = a.rows();
        int n = a.columns();
        ElementType type = a.elementType();
        ColumnMap forward =
                a.isSparse() ? ColumnMap.product(Op.ADJOINT, a.adjoint(), type) : ColumnMap.product(Op.PLAIN, a, type);
        ColumnMap backward = ColumnMap.product(Op.ADJOINT, a, type);
        SearchOperator augmented = new SearchOperator(
                Checks.dimension("svds", (long) m + n),
                type,
                true,
                SearchOperator.Origin.SYMMETRIC_ROUNDING,
                (x, y) -> {
                    forward.apply(x.rowBlock(m, n), y.rowBlock(0, m));
                    backward.apply(x.rowBlock(0, m), y.rowBlock(m, n));
                });
        search.startFrom(start);
        RitzPairs found = search.find(augmented, Criterion.LARGEST_ALGEBRAIC, k);
        return found.withVectors(found.vectors().rowBlock(m, n));
    }

    /**
     * From the eigenvalues s^2 of A' A, among which there are no spurious zeros. The values within d of sigma have their
     * squares around sigma^2 + d^2, so the search is centred anew until it has covered them all.
     */
    private RitzPairs nearest(double sigma) {
        int n = a.columns();
        GramResolvent resolvent = new GramResolvent(a, norm, search);
        double size = norm * Math.max(sigma, 0x1p-14 * norm);
        double centre = sigma * sigma;
        for (int round = 1; ; round++) {
            int count = sigma == 0 ? k : Math.min(k + 2, n);
            RitzPairs squares = ShiftInvert.nearest("svds", resolvent, Complex.of(centre), count, n, new SpectrumScale(size, norm * norm));
            RitzPairs found = squares.mapValues(square -> Complex.of(Math.sqrt(Math.max(square.real(), 0))))
                    .best(Target.nearest(sigma), k);
            if (sigma == 0 || !found.complete() || count == n) {
                return found;
            }
            double d = found.distancesFrom(Complex.of(sigma)).getMax();
            double low = Math.pow(Math.max(sigma - d, 0), 2);
            double high = Math.pow(sigma + d, 2);
            double covered = squares.distancesFrom(Complex.of(centre)).getMax() * (1 + 1e-8) + 0x1p-46 * size;
            if (centre - covered <= low && high <= centre + covered) {
                return found;
            }
            if (round == MOST_CENTRES) {
                return found.incomplete();
            }
            centre = (low + high) / 2;
        }
    }
}
