package dev.backslash.function;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.norm.Norms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the eigenvalues in A = U T U' that only rounding keeps from zero or from the negative real axis, where roots and
 * logarithms are not continuous.
 *
 * <p>With right and left eigenvectors x and y, and y' x = 1, the Schur form has moved an eigenvalue by y' (A x - lambda x), and
 * rounding A's entries by at most eps |y|' |A| |x|. Unlike eps norm(A), these leave alone the small eigenvalues that a
 * triangular or graded matrix does determine.
 */
final class Spectrum {
    enum Place {
        ZERO,
        /** Not zero, but too small for the Schur form to tell from it. */
        UNRESOLVED,
        ON_THE_CUT,
        NEAR_THE_CUT,
        ELSEWHERE
    }

    /** The roundings allowed for in an entry. A false zero loses an eigenvalue, so it is allowed fewer. */
    private static final double ROUNDINGS_AT_ZERO = 4;

    private static final double ROUNDINGS_AT_THE_CUT = 32;
    /** Double precision can afford more, for a matrix that is itself the result of a computation. */
    private static final double LEAST_NOISE_AT_THE_CUT = 0x1p-43;
    /** The tangent of the angle to the cut within which an eigenvalue is near it. */
    private static final double WEDGE = 0.5;

    private static final int LARGEST_JORDAN_BLOCK = 16;

    private final Matrix a;
    private final Matrix u;
    private final Matrix t;
    private final double eps;
    private final double noise;
    private final double norm;
    private final List<Complex> values;

    /** For an A in double precision whose entries were rounded to eps. */
    Spectrum(Matrix a, Matrix u, Matrix t, double eps) {
        this.a = a;
        this.u = u;
        this.t = t;
        this.eps = eps;
        noise = Math.max(ROUNDINGS_AT_THE_CUT * eps, LEAST_NOISE_AT_THE_CUT);
        norm = Norms.normFro(t);
        values = IntStream.range(0, t.rows()).mapToObj(k -> t.getComplex(k, k)).toList();
    }

    List<Place> places() {
        List<Place> places =
                new ArrayList<>(values.stream().map(Spectrum::asComputed).toList());
        int[] suspects = IntStream.range(0, values.size())
                .filter(k -> mayBeZero(k) || mayBeOnTheCut(k))
                .toArray();
        if (suspects.length == 0) {
            return places;
        }
        Matrix x = eigenvectors(suspects, Op.PLAIN);
        Matrix y = t instanceof DiagonalMatrix ? x : eigenvectors(suspects, Op.ADJOINT);
        Matrix quotients = columnSums(y.conj().elementTimes(a.times(x)));
        Matrix overlaps = columnSums(y.conj().elementTimes(x));
        Matrix sensitivities = columnSums(y.abs().elementTimes(a.abs().times(x.abs())));
        // For a Jordan block of order m, the first-order estimate is m times too small.
        double safety = t instanceof DiagonalMatrix ? 2 : LARGEST_JORDAN_BLOCK;
        for (int j = 0; j < suspects.length; j++) {
            int k = suspects[j];
            Complex lambda = values.get(k);
            double moved = safety
                    * quotients
                            .getComplex(j)
                            .minus(lambda.times(overlaps.getComplex(j)))
                            .abs();
            double sensitivity = sensitivities.get(j);
            if (mayBeZero(k) && lambda.abs() <= moved + ROUNDINGS_AT_ZERO * eps * sensitivity) {
                // The quotient y' A x has an error of only the second order.
                double bound = Math.sqrt(eps) * sensitivity + Math.pow(values.size() * Math.ulp(1.0), 2) * norm;
                places.set(k, quotients.getComplex(j).abs() <= bound ? Place.ZERO : Place.UNRESOLVED);
            } else if (mayBeOnTheCut(k) && Math.abs(lambda.imag()) <= moved + noise * sensitivity) {
                places.set(k, Place.ON_THE_CUT);
            }
        }
        return places;
    }

    private static Matrix columnSums(Matrix x) {
        return Matrices.ones(1, x.rows()).times(x);
    }

    private static Place asComputed(Complex lambda) {
        if (lambda.abs() == 0) {
            return Place.ZERO;
        }
        if (!(Math.abs(lambda.imag()) <= -WEDGE * lambda.real())) {
            return Place.ELSEWHERE;
        }
        return lambda.imag() == 0 ? Place.ON_THE_CUT : Place.NEAR_THE_CUT;
    }

    private boolean mayBeZero(int k) {
        return values.get(k).abs() > 0 && isWithinReach(k, Complex::abs);
    }

    private boolean mayBeOnTheCut(int k) {
        return asComputed(values.get(k)) == Place.NEAR_THE_CUT
                && isWithinReach(k, z -> Math.abs(z.imag()))
                && !isPlaneRotation(k);
    }

    /**
     * Whether rounding could have moved eigenvalue k this far. It spreads those of a Jordan block of order m over a circle of
     * radius eps^(1/m), and hardly moves their mean.
     */
    private boolean isWithinReach(int k, ToDoubleFunction<Complex> distanceOf) {
        Complex lambda = values.get(k);
        double distance = distanceOf.applyAsDouble(lambda);
        if (t instanceof DiagonalMatrix) {
            return distance <= noise * Math.sqrt(values.size()) * norm;
        }
        double reachOfPair = Math.sqrt(noise) * norm;
        if (distance <= reachOfPair) {
            return true;
        }
        List<Complex> nearest = values.stream()
                .sorted(Comparator.comparingDouble(z -> z.minus(lambda).abs()))
                .limit(LARGEST_JORDAN_BLOCK)
                .toList();
        return IntStream.rangeClosed(3, nearest.size())
                .filter(m -> nearest.get(m - 1).minus(lambda).abs() <= Math.pow(noise, 1.0 / m) * norm)
                .anyMatch(m ->
                        isCircle(nearest.subList(0, m), centre -> distanceOf.applyAsDouble(centre) <= reachOfPair));
    }

    /** The squares of three or more evenly spread offsets from a centre sum to zero. */
    private static boolean isCircle(List<Complex> points, Predicate<Complex> isCentre) {
        Complex mean = points.stream().reduce(Complex.ZERO, Complex::plus).divide(points.size());
        double radius =
                points.stream().mapToDouble(z -> z.minus(mean).abs()).max().orElseThrow();
        Complex squares = points.stream()
                .map(z -> z.minus(mean).divide(radius))
                .map(z -> z.times(z))
                .reduce(Complex.ZERO, Complex::plus);
        return isCentre.test(mean) && squares.abs() <= 1;
    }

    /** A real block [c -s; s c] that nothing else touches has exact eigenvalues, however small s is. */
    private boolean isPlaneRotation(int k) {
        int[] plane = IntStream.range(0, u.rows())
                .filter(i -> u.getComplex(i, k).abs() != 0)
                .toArray();
        if (a.isComplex() || plane.length != 2) {
            return false;
        }
        Matrix block = a.subMatrix(plane, plane);
        return block.get(0, 0) == block.get(1, 1)
                && block.get(0, 1) == -block.get(1, 0)
                && a.selectRows(plane).nnz() == block.nnz()
                && a.selectColumns(plane).nnz() == block.nnz();
    }

    /** Those of op(A), each with a unit component along its own column of U. */
    private Matrix eigenvectors(int[] indices, Op op) {
        if (t instanceof DiagonalMatrix) {
            return u.selectColumns(indices);
        }
        int n = t.rows();
        // At unit norm, so that the least pivot is a normal number.
        DenseArray shifted = Storage.copy(t.divide(norm), t.elementType(), Allocator.MANAGED);
        DenseArray vectors = DenseArray.zeros(shifted.type(), n, indices.length, Allocator.MANAGED);
        double least = shifted.type().eps();
        for (int j = 0; j < indices.length; j++) {
            int k = indices[j];
            int first = op == Op.PLAIN ? 0 : k;
            int order = op == Op.PLAIN ? k + 1 : n - k;
            for (int i = first; i < first + order; i++) {
                Complex gap = values.get(i).minus(values.get(k)).divide(norm);
                shifted.set(i, i, gap.abs() < least ? Complex.of(least) : gap);
            }
            shifted.set(k, k, Complex.ONE);
            vectors.set(k, j, Complex.ONE);
            Blas.trsm(Uplo.UPPER, op, shifted.block(first, first, order, order), vectors.block(first, j, order, 1));
        }
        return u.times(Storage.matrix(vectors));
    }
}
