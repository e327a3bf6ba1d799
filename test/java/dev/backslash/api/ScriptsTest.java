package dev.backslash.api;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertOrthonormal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.backslash.Complex;
import dev.backslash.NumericalException;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.iterative.Krylov;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.random.Rng;
import dev.backslash.solve.Solve;
import dev.backslash.solve.SparseParameters;
import dev.backslash.spectral.MgorthResult;
import dev.backslash.spectral.Singular;
import dev.backslash.spectral.SvdResult;
import dev.backslash.spectral.SvdSize;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Typical Octave scripts, each of whose lines is one line of Java. */
class ScriptsTest {
    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    @Test
    void boundaryValues() {
        int n = 11;
        Matrix k = Gallery.tridiag(n);
        int[] fixed = {0, n - 1};
        int[] free = range(1, n - 1);
        Matrix u = Matrices.zeros(n, 1).withRows(fixed, Matrices.vector(3, 5)); // u(fixed) = [3; 5]
        Matrix f = k.selectRows(free).times(u).negate(); // f = -K(free, :) * u
        u = u.withRows(free, Solve.mldivide(k.subMatrix(free, free), f)); // u(free) = K(free, free) \ f
        assertClose(Matrices.linspace(3, 5, n).transpose(), u);
    }

    @Test
    void arnoldi() {
        int m = 5;
        Matrix a = Gallery.tridiag(30, -1, 2, -0.5);
        Matrix v = Matrices.ones(30, 1).divide(Math.sqrt(30));
        Matrix h = Matrices.zeros(m + 1, m);
        for (int j = 0; j < m; j++) {
            MgorthResult step = Singular.mgorth(a.times(v.column(j)), v); // [y, c] = mgorth (A * V(:, j), V)
            h = h.withSubMatrix(range(0, j + 2), new int[] {j}, step.h()); // H(1:j+1, j) = c
            v = Matrices.horzcat(v, step.y()); // V = [V, y]
        }
        assertOrthonormal(v);
        assertClose(a.times(v.selectColumns(range(0, m))), v.times(h)); // A * V(:, 1:m) == V * H
    }

    @Test
    void principalComponents() {
        Matrix x = new Rng(1).randn(50, 4);
        x = x.minus(x.sum(Dimension.COLUMNS).divide(x.rows())); // X -= mean (X)
        SvdResult svd = Singular.svd(x, SvdSize.ECONOMY);
        Matrix axes = svd.v().selectColumns(0, 1); // V(:, 1:2)
        Matrix lost = x.minus(x.times(axes).times(axes.adjoint()));
        assertEquals(Norms.norm(svd.values().selectRows(2, 3)), Norms.normFro(lost), 1e-12); // norm (s(3:4))
    }

    @Test
    void aBlockOfStatementsHasItsWarningsTaken() {
        List<Matrix> inverses = new ArrayList<>();
        Runnable block = () -> inverses.add(Solve.inv(Matrices.ones(2, 2)));
        List<Warning> seen = new ArrayList<>();
        Warnings.collect(seen::add, () -> {
            Warnings.ignore(block);
            block.run();
        });
        assertEquals(
                List.of(Warning.SINGULAR_MATRIX),
                seen.stream().map(Warning::identifier).toList());
        assertThrows(NumericalException.class, () -> Warnings.asErrors(block));
        assertEquals(2, inverses.size());
    }

    @Test
    void theDeterminantOfAComplexMatrix() {
        assertEquals(
                0,
                Solve.detComplex(Matrices.eye(3).full().times(Complex.I))
                        .plus(Complex.I)
                        .abs(),
                1e-15);
    }

    @Test
    void smallValuesAreEqualByValue() {
        Matrix a = Gallery.tridiag(6);
        Matrix b = Matrices.ones(6, 1);
        assertValue(a.bandwidth(), a.full().bandwidth(), a.triu().bandwidth());
        assertValue(
                Krylov.pcg(a, b).iterations(),
                Krylov.pcg(a.full(), b).iterations(),
                Krylov.pcg(Matrices.speye(6), b).iterations());
        SparseParameters defaults = SparseParameters.defaults();
        assertValue(defaults, defaults.with(SparseParameters.Key.BANDDEN, 0.5), SparseParameters.tight());
    }

    private static void assertValue(Object value, Object same, Object other) {
        assertEquals(value, same);
        assertEquals(value.hashCode(), same.hashCode());
        assertNotEquals(value, other);
    }
}
