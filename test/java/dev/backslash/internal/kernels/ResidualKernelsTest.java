package dev.backslash.internal.kernels;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.testing.TestMatrices;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The residual kernels against plain products. */
class ResidualKernelsTest {
    private record Outcome(Matrix residual, Matrix sizes, double error) {}

    private static Outcome run(Op op, Matrix a, Matrix x, Matrix b, ResidualKernels.Sums sums) {
        ElementType type = a.elementType();
        Elements r = Storage.copy(b, type, Allocator.MANAGED).elements();
        Elements from = Storage.dense(x, type).elements();
        Elements work =
                Elements.allocate(ElementType.DOUBLE, ResidualKernels.WORK_PER_ROW * r.count(), Allocator.MANAGED);
        double error = a.isSparse()
                ? ResidualKernels.subtract(op, Storage.sparse(a), from, r, sums, work)
                : ResidualKernels.subtract(op, Storage.dense(a), from, r, sums, work);
        return new Outcome(Storage.column(r), Storage.column(work.slice(0, r.count())), error);
    }

    private static Matrix sizes(Matrix a) {
        return a.toDouble().real().abs().plus(a.toDouble().imag().abs());
    }

    private static List<Matrix> kinds(Matrix a) {
        return a.elementType().isSingle() ? List.of(a) : List.of(a, a.sparse());
    }

    @ParameterizedTest
    @EnumSource
    void theyAgreeWithProducts(ElementType type) {
        for (int[] shape : new int[][] {{1, 1}, {19, 5}, {3, 37}}) {
            for (Matrix a : kinds(randomDense(type, shape[0], shape[1], 1))) {
                for (Op op : Op.values()) {
                    Matrix m = op == Op.PLAIN ? a : a.adjoint();
                    Matrix x = randomDense(type, m.columns(), 1, 2);
                    Matrix b = randomDense(type, m.rows(), 1, 3);
                    for (ResidualKernels.Sums sums : ResidualKernels.Sums.values()) {
                        Outcome found = run(op, a, x, b, sums);
                        assertClose(b.minus(m.times(x)), found.residual(), 100 * type.eps());
                        assertClose(sizes(m).times(sizes(x)).plus(sizes(b)), found.sizes(), 1e-14);
                        double worst = Arrays.stream(sizes(found.residual())
                                        .elementDivide(found.sizes())
                                        .toArray())
                                .max()
                                .orElseThrow();
                        assertAtMost(1e-14, Math.abs(worst - found.error()), "the error of the backward error");
                    }
                }
            }
        }
    }

    /** 1 - (1 + eps) (1 - eps) = eps^2, which a rounded product loses. */
    @ParameterizedTest
    @EnumSource
    void twiceThePrecisionKeepsWhatCancels(ElementType type) {
        Complex unit = type.isComplex() ? Complex.of(0, 1) : Complex.ONE;
        Matrix x = Matrices.scalar(unit.conj().times(1 - type.eps()));
        for (Matrix a : kinds(TestMatrices.inPrecision(type, Matrices.scalar(unit.times(1 + type.eps()))))) {
            Outcome found = run(Op.PLAIN, a, x, Matrices.scalar(1), ResidualKernels.Sums.DOUBLE_DOUBLE);
            assertEquals(type.eps() * type.eps(), found.residual().get(0), 0);
        }
    }

    @Test
    void aNanIsNeverASmallError() {
        for (Matrix a : kinds(TestMatrices.matrix("NaN 0; 0 1"))) {
            Matrix ones = Matrices.ones(2, 1);
            assertEquals(
                    Double.NaN,
                    run(Op.PLAIN, a, ones, ones, ResidualKernels.Sums.DOUBLE).error());
        }
    }
}
