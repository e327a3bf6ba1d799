package dev.backslash.fit;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertSilent;
import static dev.backslash.testing.TestMatrices.matrix;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.norm.Norms;
import dev.backslash.parity.Differs;
import dev.backslash.random.Rng;
import dev.backslash.solve.Solve;
import dev.backslash.testing.Untidy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems whose answers are known, after scaling, weighting, repeating columns, joining, and changing the storage. */
class TransformedFitTest {
    /** Whole numbers, so that products with it are exact. */
    private static Matrix whole(int rows, int columns, long seed) {
        return new Rng(seed).randi(1, 9, rows, columns);
    }

    private static Matrix design(String name) {
        return switch (name) {
            case "dense" -> whole(30, 6, 1);
            case "complex" -> whole(30, 6, 1).plus(whole(30, 6, 2).times(Complex.I));
            case "small grid" -> Matrices.vertcat(poissonGrid(2, 5), Untidy.gradient(5));
            default -> Matrices.vertcat(poissonGrid(2, 17), Matrices.speye(289));
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"dense", "complex", "small grid", "large grid"})
    void unitsDoNotChangeAConsistentFit(String name) {
        Matrix a = design(name);
        Matrix x = whole(a.columns(), 2, 3);
        for (int seed = 0; seed < 6; seed++) {
            int exponent = seed < 3 ? 30 : 100;
            Matrix rows = Untidy.units(a.rows(), seed % 3 == 0 ? 0 : exponent, seed);
            Matrix columns = Untidy.units(a.columns(), seed % 3 == 1 ? 0 : exponent, seed + 10);
            Matrix scaled = rows.times(a).times(columns);
            LscovResult fit = assertSilent(() -> LeastSquares.lscov(scaled, rows.times(a.times(x))));
            assertEquals(a.columns(), fit.rank());
            assertClose(x, columns.times(fit.x()), 1e-10);
            if (!a.isComplex()) {
                LsqnonnegResult positive =
                        Warnings.ignore(() -> LeastSquares.lsqnonneg(scaled, rows.times(a.times(x.column(0)))));
                assertClose(x.column(0), columns.times(positive.x()), 1e-10);
            }
        }
    }

    /** In the limit heavy rows are constraints, whose solution a saddle-point system gives. */
    @ParameterizedTest
    @ValueSource(strings = {"dense", "complex", "small grid", "large grid"})
    @Differs("fit-weights")
    void heavyRowsActAsConstraints(String name) {
        Matrix a = design(name);
        int m = a.rows();
        int n = a.columns();
        Matrix b = randomDense(a.elementType(), m, 1, 4);
        Matrix d = Matrices.vector(1, 2);
        Matrix coupling = SparseMatrix.builder(2, n)
                .add(0, 1, 1.0)
                .add(0, 2, 3.0)
                .add(1, 2, 1.0)
                .add(1, 4, -1.0)
                .build();
        Matrix fixing = SparseMatrix.builder(2, n).add(0, 1, 1.0).add(1, 3, 3.0).build();
        for (Matrix c : List.of(coupling, fixing, whole(2, n, 5).sparse())) {
            Matrix k = Untidy.bordered(Untidy.gram(a), c.transpose(), c, Matrices.zeros(2, 2))
                    .full();
            Matrix inverse = Solve.inv(k);
            Matrix x = inverse.times(Matrices.vertcat(a.adjoint().times(b), d)).subMatrix(0, n, 0, 1);
            double mse = Math.pow(Norms.norm(b.minus(a.times(x))), 2) / (m + 2 - n);
            Matrix stacked = a.isSparse() ? Matrices.vertcat(a, c) : Matrices.vertcat(a, c.full());
            for (double weight : new double[] {1e20, 1e30, 1e60}) {
                Matrix weights = Matrices.vertcat(Matrices.ones(m, 1), Matrices.vector(weight, weight));
                LscovResult fit = assertSilent(() -> LeastSquares.lscov(stacked, Matrices.vertcat(b, d), weights));
                assertClose(x, fit.x(), 1e-9);
                assertEquals(mse, fit.mse().get(0), 1e-9 * mse);
                assertEquals(
                        Math.sqrt(mse * inverse.getComplex(0, 0).real()),
                        fit.stdx().get(0),
                        1e-9);
            }
        }
    }

    @Test
    void heavyRowsMayDependOnEachOther() {
        Matrix a = design("dense");
        Matrix b = randomDense(ElementType.DOUBLE, 30, 1, 6);
        Matrix c = whole(2, 6, 7).times(1e20);
        Matrix d = Matrices.vector(1e20, 2e20);
        Matrix mix = matrix("1 0; 0 1; 1 1; 1 0");
        assertClose(
                LeastSquares.lscov(Matrices.vertcat(a, c), Matrices.vertcat(b, d))
                        .x(),
                LeastSquares.lscov(Matrices.vertcat(a, mix.times(c)), Matrices.vertcat(b, mix.times(d)))
                        .x(),
                1e-10);
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 12_000})
    void dummiesAndTimestampsFitAlikeInBothStorages(int m) {
        int groups = 30;
        SparseMatrix.Builder builder = SparseMatrix.builder(m, groups + 3);
        double[] line = new double[m];
        for (int i = 0; i < m; i++) {
            builder.add(i, 0, 1.0).add(i, 1 + i % groups, 1.0).add(i, groups + 1, 1.7e9 + i);
            builder.add(i, groups + 2, i % groups < 2 ? 1.0 : 0.0);
            line[i] = i % groups + 0.5 * i;
        }
        Matrix a = builder.build();
        Matrix b = Matrices.vector(line);
        LscovResult sparse = assertSilent(() -> LeastSquares.lscov(a, b));
        assertEquals(groups + 1, sparse.rank());
        assertEquals(0.5, sparse.x().get(groups + 1), 1e-12);
        assertIdentical(LeastSquares.lscov(a.full(), b).x(), sparse.x());
    }

    /** The diagonal of each block is 1, yet its least singular value is 2^-80. */
    @Test
    void sparseQrFindsDependenceThatItsDiagonalHides() {
        Matrix block = Matrices.speye(80)
                .minus(Matrices.speye(81).subMatrix(1, 81, 0, 80).times(2));
        Matrix a = Matrices.kron(Matrices.speye(50), block);
        Matrix b = a.times(whole(4000, 1, 8));
        LscovResult fit = LeastSquares.lscov(a, b);
        assertClose(b, a.times(fit.x()), 1e-12);
        assertAtMost(100, Norms.norm(fit.x(), Double.POSITIVE_INFINITY), "x");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e30})
    void aDenseRowFixesTheMeanOfAPotential(double weight) {
        Matrix g = Untidy.gradient(80);
        Matrix x = whole(6400, 1, 9);
        Matrix a = Matrices.vertcat(g, Matrices.ones(1, 6400).times(weight)).sparse();
        LscovResult fit = assertSilent(() -> LeastSquares.lscov(a, a.times(x)));
        assertEquals(6400, fit.rank());
        assertClose(x, fit.x(), 1e-11);
    }

    @Test
    void denseRowsFixAsManyComponentsAsTheyCan() {
        Matrix g = Matrices.kron(Matrices.speye(300), Untidy.differences(4));
        Matrix rows = whole(2, 1200, 10);
        Matrix a = Matrices.vertcat(g, rows, rows.sum(Dimension.COLUMNS)).sparse();
        Matrix b = randomDense(ElementType.DOUBLE, a.rows(), 1, 11);
        LscovResult fit = assertSilent(() -> LeastSquares.lscov(a, b));
        assertEquals(902, fit.rank());
        assertAtMost(1e-8, Norms.norm(a.transpose().times(b.minus(a.times(fit.x())))), "the gradient");
    }

    @Test
    @Differs("lsqnonneg-blocks")
    void lsqnonnegSolvesThousandsOfComponentsAtOnce() {
        int count = 3000;
        Matrix block = randomDense(ElementType.DOUBLE, 6, 4, 12);
        Matrix sides = randomDense(ElementType.DOUBLE, 6, count, 13);
        Matrix c = Matrices.kron(Matrices.speye(count), block.sparse());
        LsqnonnegResult all = assertSilent(() -> LeastSquares.lsqnonneg(c, Matrices.vector(sides.toArray())));
        assertAtMost(60, all.iterations(), "the number of solves");
        for (int k = 0; k < count; k += 97) {
            assertClose(
                    LeastSquares.lsqnonneg(block, sides.column(k)).x(),
                    all.x().subMatrix(4 * k, 4 * k + 4, 0, 1),
                    1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource({"1200, 600", "600, 900"})
    void lsqnonnegMeetsItsConditionsOnALargeSparseMatrix(int m, int n) {
        Matrix c = randomSparse(ElementType.DOUBLE, m, n, 3, 14);
        LsqnonnegResult fit = assertSilent(() -> LeastSquares.lsqnonneg(c, randomDense(ElementType.DOUBLE, m, 1, 15)));
        double[] gradient = c.transpose().times(fit.residual()).toArray();
        for (int j = 0; j < n; j++) {
            assertTrue(fit.x().get(j) >= 0);
            assertAtMost(1e-9, fit.x().get(j) > 0 ? Math.abs(gradient[j]) : gradient[j], "the gradient");
        }
    }

    /** The nearest point of the simplex is max(d - t, 0), for the t at which that sums to 1. */
    @ParameterizedTest
    @ValueSource(doubles = {1e7, 1e10, 1e20, 1e30})
    void aPenaltyMakesLsqnonnegSumToOne(double penalty) {
        Matrix c =
                Matrices.vertcat(Matrices.eye(5, 5).full(), Matrices.ones(1, 5).times(penalty));
        Matrix d = Matrices.vector(0.1, 0.9, -0.3, 0.6, 0.4, penalty);
        for (Matrix each : List.of(c, c.sparse())) {
            Matrix x = Warnings.ignore(() -> LeastSquares.lsqnonneg(each, d)).x();
            assertClose(Matrices.vector(0, 0.6, 0, 0.3, 0.1), x, 1e-12);
        }
    }
}
