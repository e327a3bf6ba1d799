package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Least squares when some rows far outweigh others, as penalties and extreme weights make them. Plain QR then loses the light
 * rows in the rounding of the heavy ones. With A = W E C for diagonal W and C and a balanced E, the rank is E's, and the
 * solvers here err in each row only by that row's own rounding.
 */
final class StiffFit {
    /** Plain QR and its refinement cope with rows that differ by up to 2 to this power. */
    private static final int HARMLESS_SPREAD = 16;

    /** Conditions that differ by less than this factor count as alike. */
    private static final double MARGIN = 256;

    private StiffFit() {}

    /** Factors of a weighted matrix of full column rank. */
    interface Factored {
        Matrix solve(Matrix b);

        /** B - A X for the exact solution X. */
        Matrix residual(Matrix b);

        Spread spread();
    }

    /** E, with W's sizes, C's exponents and E's basis. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Balanced(Matrix e, RowSizes sizes, int[] columnExponents, Basis basis) {
        static Balanced of(SparseArray a, RowSizes sizes, ElementType data) {
            SparseArray e = a.as(Scaling.working(data)).copy(Allocator.MANAGED);
            for (long p = 0, count = e.count(); p < count; p++) {
                e.values().scalb(p, -sizes.exponents()[e.row(p)]);
            }
            int[] columnExponents = Scaling.normalise(e);
            Matrix matrix = Storage.matrix(e);
            Matrix stored = OrdinaryFit.isCheapAsFull(matrix) ? matrix.full() : matrix;
            return new Balanced(stored, sizes, columnExponents, Basis.of(stored, data));
        }

        int rank() {
            return basis.columns().length;
        }
    }

    /** A better fit, if the plain one shows signs of stiffness and balancing the rows helps. */
    static Optional<RatedFit> ifNeeded(Matrix a, Matrix b, ElementType data, RatedFit plain) {
        int most = Math.min(a.rows(), a.columns());
        boolean graded = isGraded(plain.estimate().x());
        if (plain.rank() == most && plain.rcond() > Math.sqrt(data.eps()) && !graded) {
            return Optional.empty();
        }
        SparseArray entries = Storage.sparse(a.toDouble());
        Balanced best = Stream.of(RowSizes.inFittedUnits(entries), RowSizes.asGiven(entries))
                .filter(sizes -> sizes.spread() > HARMLESS_SPREAD)
                .map(sizes -> Warnings.ignore(() -> Balanced.of(entries, sizes, data)))
                .max(Comparator.comparingInt(Balanced::rank)
                        .thenComparingDouble(form -> form.basis().rcond()))
                .orElse(null);
        if (best == null || best.rank() < plain.rank()) {
            return Optional.empty();
        }
        double rcond = best.basis().rcond();
        // Where singular values fall steadily through the tolerance, any scaling moves the rank a little.
        boolean helps = best.rank() > plain.rank()
                ? best.rank() == most || rcond > MARGIN * DenseBasis.tolerance(a.rows(), a.columns(), data)
                : rcond > plain.rcond() * (graded ? 1 / MARGIN : MARGIN);
        try (Scratch scratch = new Scratch()) {
            return helps ? Optional.of(fit(best, b, Scaling.working(data), scratch)) : Optional.empty();
        }
    }

    /** Whether some column of X has entries so far below its largest that an error relative to that would spoil them. */
    private static boolean isGraded(Matrix solution) {
        DenseArray x = Storage.dense(solution);
        return IntStream.range(0, x.rows() == 0 ? 0 : x.columns())
                .mapToObj(x::column)
                .anyMatch(column ->
                        VectorNorms.of(column, Double.NEGATIVE_INFINITY) < 0x1p-40 * VectorNorms.largest(column));
    }

    private static RatedFit fit(Balanced form, Matrix sides, ElementType type, Scratch scratch) {
        int m = sides.rows();
        int[] basis = form.basis().columns();
        Matrix e = form.e().subMatrix(Orders.range(0, m), basis);
        double[] weights = form.sizes().powers(1);
        DenseArray normalised = Storage.copy(sides, type, Allocator.MANAGED);
        int[] sideExponents = Scaling.normalise(normalised);
        Matrix b = Storage.matrix(normalised);
        Factored solver = e.isSparse() ? StiffLu.orDense(e, weights, type, scratch) : new StiffQr(e, weights, type);
        SplitMatrix split = new SplitMatrix(e);
        Matrix unweighted = Scaling.rows(form.sizes().powers(-1), b);
        Matrix x = Refinement.refine(
                solver.solve(b), type, y -> solver.solve(Scaling.rows(weights, split.residual(unweighted, y))));
        Matrix residual = solver.residual(Scaling.rows(weights, split.residual(unweighted, x)));
        double[] norms = Scaling.columnNorms(Storage.dense(residual));
        return new RatedFit(
                new Estimate(basis, form.columnExponents(), sideExponents, x, norms, m - basis.length, solver.spread()),
                form.basis().rcond(),
                () -> residual);
    }
}
