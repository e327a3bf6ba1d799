package dev.backslash.spectral;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.memory.Scratch;
import java.util.Arrays;

/**
 * A Krylov space holds one direction from each eigenspace, so further copies of a value appear only by the luck of rounding.
 * This looks for them in the orthogonal complement of the vectors found, until the best value there is no improvement.
 */
final class Deflation {
    /** How many values each further run looks for. */
    private static final int BATCH = 4;

    private Deflation() {}

    /** For a Hermitian operator. The pairs found are in the order of {@link Target#best}, and so is the result. */
    static RitzPairs addMissingCopies(RitzSearch search, SearchOperator operator, Criterion edge, RitzPairs found) {
        if (edge != Criterion.BOTH_ENDS) {
            return improve(search, operator, edge, edge, found.count(), found);
        }
        int low = found.count() / 2;
        RitzPairs topDone = improve(search, operator, edge, Criterion.LARGEST_ALGEBRAIC, found.count() - low, found);
        return low == 0 ? topDone : improve(search, operator, edge, Criterion.SMALLEST_ALGEBRAIC, low, topDone);
    }

    /** Improves the {@code share} of the pairs that belongs to one end. */
    private static RitzPairs improve(
            RitzSearch search, SearchOperator operator, Criterion edge, Criterion end, int share, RitzPairs first) {
        RitzPairs found = first;
        // Each run but the last settles at least one place.
        for (int run = 0; run <= share + 1 && found.complete(); run++) {
            Complex worst = found.values()[Target.of(end).best(found.values(), share)[share - 1]];
            double margin = search.tol() * worst.abs()
                    + 0x1p-46 * found.distancesFrom(Complex.ZERO).getMax();
            RitzPairs more;
            try (Scratch scratch = new Scratch()) {
                double parked = harmlessValue(search, operator, end, worst, found.vectors(), scratch);
                SearchOperator rest = deflated(operator, found.vectors(), parked, scratch);
                more = search.findOnce(rest, end, run == 0 ? 1 : Math.min(share, BATCH));
            }
            int better = (int) Arrays.stream(more.values())
                    .filter(value -> end.cost(value) < end.cost(worst) - margin)
                    .count();
            if (better == 0) {
                return more.complete() ? found : found.incomplete();
            }
            RitzPairs merged = found.and(more.best(Target.of(end), better)).best(Target.of(edge), found.count());
            found = new RitzPairs(merged.values(), merged.vectors(), true);
        }
        return found.incomplete();
    }

    /** A value that is no better than the worst one found, and does not widen the spectrum. */
    private static double harmlessValue(
            RitzSearch search, SearchOperator operator, Criterion end, Complex worst, DenseArray v, Scratch scratch) {
        if (end == Criterion.LARGEST_MAGNITUDE) {
            return 0;
        }
        DenseArray x = search.fillRandomly(operator.column(scratch));
        DenseArray y = operator.column(scratch);
        deflated(operator, v, worst.real(), scratch).map().apply(x, y);
        Columns.scale(y.elements(), 1 / Columns.dot(x.elements(), x.elements()));
        Complex quotient = Complex.of(Columns.dot(x.elements(), y.elements()));
        return (end.cost(quotient) > end.cost(worst) ? quotient : worst).real();
    }

    /** P OP P + parked V V', where P = I - V V'. */
    private static SearchOperator deflated(SearchOperator operator, DenseArray v, double parked, Scratch scratch) {
        DenseArray projected = operator.column(scratch);
        DenseArray along = DenseArray.allocate(v.type(), v.columns(), 1, scratch);
        DenseArray excess = DenseArray.allocate(v.type(), v.columns(), 1, scratch);
        return operator.withMap((x, y) -> {
            Blas.gemm(1, Op.ADJOINT, v, Op.PLAIN, x, 0, along);
            Blas.gemm(-1, Op.PLAIN, v, Op.PLAIN, along, 1, projected.copyFrom(x));
            operator.map().apply(projected, y);
            Blas.gemm(1, Op.ADJOINT, v, Op.PLAIN, y, -parked, excess.copyFrom(along));
            Blas.gemm(-1, Op.PLAIN, v, Op.PLAIN, excess, 1, y);
        });
    }
}
