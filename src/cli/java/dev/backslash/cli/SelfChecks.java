package dev.backslash.cli;

import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Solve;
import dev.backslash.spectral.Eigen;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.function.DoubleSupplier;

/** A problem for each native library, large enough for its threaded path. Each gives its relative error. */
final class SelfChecks {
    static final double TOLERANCE = 1e-12;

    private static final int SIDE = 20;

    private SelfChecks() {}

    static SequencedMap<String, DoubleSupplier> all() {
        Matrix poisson = Gallery.poisson(SIDE);
        Matrix unsymmetric = poisson.plus(poisson.triu(1).times(0.5));
        SequencedMap<String, DoubleSupplier> checks = new LinkedHashMap<>();
        checks.put("dense LU", () -> solveError(unsymmetric.full()));
        checks.put("dense Cholesky", () -> solveError(poisson.full()));
        checks.put("CHOLMOD", () -> solveError(poisson));
        checks.put("UMFPACK", () -> solveError(unsymmetric));
        checks.put(
                "SPQR", () -> solveError(Matrices.vertcat(poisson, unsymmetric).transpose()));
        checks.put("ARPACK", () -> eigenvalueError(poisson));
        return checks;
    }

    private static double solveError(Matrix a) {
        Matrix b = Matrices.ones(a.rows(), 1);
        Matrix x = Solve.mldivide(a, b);
        return Norms.norm(b.minus(a.times(x)), 1) / (Norms.norm(a, 1) * Norms.norm(x, 1));
    }

    private static double eigenvalueError(Matrix poisson) {
        double largest = 4 + 4 * Math.cos(Math.PI / (SIDE + 1));
        return Math.abs(Eigen.eigs(poisson, 1).values().get(0, 0) / largest - 1);
    }
}
