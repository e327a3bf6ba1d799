package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks the arguments of lscov and picks its method. */
final class Lscov {
    private Lscov() {}

    static LscovResult ordinary(Matrix a, Matrix b) {
        ElementType type = check(a, b);
        return new LscovResult(OrdinaryFit.of(storedSparsely(a), b, type).estimate(), a.rows(), type);
    }

    /** A null algorithm leaves the choice to V. */
    static LscovResult general(Matrix a, Matrix b, Matrix v, @Nullable LscovAlgorithm algorithm) {
        ElementType type = check(a, b).promote(v.elementType());
        Checks.commonType("lscov", a, v);
        Checks.commonType("lscov", b, v);
        Checks.finite("lscov", "V", v);
        int m = a.rows();
        boolean isCovariance = v.rows() == m && v.columns() == m;
        if (!isCovariance && !(v.isVector() && (long) v.rows() * v.columns() == m)) {
            throw new InvalidArgumentException("lscov: V must be a vector of " + m + " weights or a " + m + "x" + m
                    + " covariance matrix, but it is " + Checks.shapeOf(v));
        }
        if (algorithm != null && !isCovariance) {
            throw new InvalidArgumentException(
                    "lscov: the algorithm applies to a covariance matrix, but V holds weights");
        }
        if (algorithm == LscovAlgorithm.ORTH && (a.isSparse() || b.isSparse() || v.isSparse())) {
            throw new InvalidArgumentException(
                    "lscov: the algorithm ORTH needs A, B and V to be full, but one is sparse");
        }
        Matrix design = storedSparsely(a).toDouble();
        Estimate estimate = v.isVector() && algorithm == null
                ? weighted(design, b.toDouble(), rootsOfWeights(v), type)
                : new Covariance(v.toDouble(), type).fit(design, b.toDouble(), algorithm);
        return new LscovResult(estimate, m, type);
    }

    static Estimate weighted(Matrix a, Matrix b, double[] factors, ElementType type) {
        return whitened(Scaling.rows(factors, a), Scaling.rows(factors, b.full()), type);
    }

    static Estimate whitened(Matrix a, Matrix b, ElementType type) {
        if (!Checks.isFinite(a)) {
            throw new NumericalException(
                    "backslash:overflow", "lscov: A overflows when it is weighted by V; scale either");
        }
        return OrdinaryFit.of(a, b, type).estimate();
    }

    private static ElementType check(Matrix a, Matrix b) {
        if (a.rows() != b.rows()) {
            throw Checks.nonconformant("lscov", "A", a, "B", b);
        }
        Checks.finite("lscov", "A", a);
        return Checks.commonType("lscov", a, b);
    }

    /** A diagonal or permutation matrix as a sparse one. */
    private static Matrix storedSparsely(Matrix a) {
        return a instanceof DenseMatrix ? a : a.sparse();
    }

    private static double[] rootsOfWeights(Matrix w) {
        double[] roots = w.real().toArray();
        if (w.imag().nnz() > 0 || Arrays.stream(roots).anyMatch(weight -> weight < 0)) {
            throw new InvalidArgumentException("lscov: the weights in V must be real and not negative");
        }
        Arrays.setAll(roots, i -> Math.sqrt(roots[i]));
        return roots;
    }
}
