package dev.backslash.solve;

import dev.backslash.internal.Singularity;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.ColumnOrder;
import dev.backslash.internal.suitesparse.SpqrFactor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The minimum-norm least-squares solution of a sparse system of any shape and rank. Singular values up to max(m, n, 100) eps
 * times the largest 2-norm of a column count as zero. That is close to pinv's tolerance; SPQR's default is 40 times as large
 * for a square matrix, and drops singular values that a consistent system needs.
 */
final class SparseLeastSquares {
    private static final double MODEST_WEIGHT = 16;

    private final SparseArray a;
    private final Descent descent;
    private final double tolerance;

    SparseLeastSquares(SparseArray a, Descent descent) {
        this.a = a;
        this.descent = descent;
        this.tolerance =
                Math.max(Math.max(a.rows(), a.columns()), 100) * a.type().eps() * largestColumnNorm(a);
    }

    Solver solver() {
        if (a.count() == 0 || !DenseKernels.allFinite(a.values())) {
            return Solver.constant(SolveMethod.SPARSE_QR, a.count() == 0 ? 0 : Double.NaN, 0);
        }
        return oneTallSystem()
                .or(() -> descent.attempt(memory -> byBlocks(memory)
                        .filter(solver -> dependentColumn(solver, a).isEmpty())))
                .orElseGet(this::withoutHiddenDependence);
    }

    private OptionalInt dependentColumn(Solver solver, SparseArray m) {
        return InverseIteration.dependentColumn(solver, m.type(), m.rows(), m.columns(), tolerance);
    }

    /** Sets aside, one by one, the dependent columns that QR did not notice. Nearly always there is none. */
    private Solver withoutHiddenDependence() {
        List<Integer> dependent = new ArrayList<>();
        while (true) {
            int[] kept = IntStream.range(0, a.columns())
                    .filter(j -> !dependent.contains(j))
                    .toArray();
            Optional<Solver> solver = descent.attempt(memory -> {
                SparseArray part = dependent.isEmpty() ? a : a.selectColumns(kept, memory);
                // The taller way round has the fewer null vectors.
                Solver candidate = part.rows() < part.columns()
                        ? completeOrthogonal(part.adjoint(memory), memory).adjoint()
                        : completeOrthogonal(part, memory);
                OptionalInt column = dependentColumn(candidate, part);
                column.ifPresent(j -> dependent.add(kept[j]));
                return column.isEmpty() ? Optional.of(candidate) : Optional.empty();
            });
            if (solver.isPresent()) {
                return dependent.isEmpty()
                        ? solver.get()
                        : new DependentColumns(a, kept, dependent, solver.get(), descent.memory());
            }
        }
    }

    private boolean isOneTallSystem() {
        DenseArray b = descent.onlyRightSide;
        return b != null && b.type() == a.type() && a.rows() > a.columns();
    }

    /** The common case of full column rank and one B, in which Q need not be kept. */
    private Optional<Solver> oneTallSystem() {
        if (!isOneTallSystem()) {
            return Optional.empty();
        }
        return descent.attempt(memory -> {
            SpqrFactor qr = SpqrFactor.of(a, ColumnOrder.FILL_REDUCING, tolerance, 0, descent.onlyRightSide, memory);
            if (qr.rank() < a.columns() || dependentColumn(triangle(qr), qr.r()).isPresent()) {
                return Optional.empty();
            }
            DenseArray y = Objects.requireNonNull(qr.c());
            SparseKernels.substitute(Uplo.UPPER, Op.PLAIN, qr.r(), y);
            return Optional.of(Solver.of(SolveMethod.SPARSE_QR, (_, _, x) -> x.scatterRows(y, qr.columnOrder())));
        });
    }

    private Optional<Solver> byBlocks(Scratch memory) {
        return CoarseBlocks.of(a, memory, block -> {
            if (block.count() == a.count() && block.columns() == a.columns() && isOneTallSystem()) {
                return Optional.empty(); // its columns were just found dependent
            }
            if (block.rows() != block.columns()) {
                return block.rows() > block.columns()
                        ? fullColumnRank(block, memory)
                        : fullColumnRank(block.adjoint(memory), memory).map(Solver::adjoint);
            }
            if (block.count() == a.count() && !descent.warnings.isEmpty()) {
                return Optional.empty(); // this is what the tree found singular
            }
            SparseLu lu = SparseLu.of(block, descent.options, null, memory);
            return Singularity.isTiny(lu.factor().pivotRatio(), a.type()) ? Optional.empty() : Optional.of(lu);
        });
    }

    private Optional<Solver> fullColumnRank(SparseArray tall, Scratch memory) {
        SpqrFactor qr = SpqrFactor.of(tall, ColumnOrder.FILL_REDUCING, tolerance, 0, null, memory);
        return qr.rank() == tall.columns() ? Optional.of(through(qr, triangle(qr))) : Optional.empty();
    }

    /** M E = Q [R; 0] gives pinv(M) = E pinv(R) Q', and R has full rank or a smaller R' to factor in turn. */
    private Solver completeOrthogonal(SparseArray m, Scratch memory) {
        if (m.count() == 0) {
            return Solver.constant(SolveMethod.SPARSE_QR, 0, 0);
        }
        SpqrFactor qr = SpqrFactor.of(m, ColumnOrder.FILL_REDUCING, tolerance, 0, null, memory);
        if (qr.rank() == 0) {
            return Solver.constant(SolveMethod.SPARSE_QR, 0, 0);
        }
        if (qr.rank() == m.columns()) {
            return through(qr, triangle(qr));
        }
        Solver r = byNullVectors(qr, memory)
                .orElseGet(
                        () -> completeOrthogonal(qr.r().adjoint(memory), memory).adjoint());
        Solver solver = through(qr, r);
        return qr.rank() < Math.min(m.rows(), m.columns())
                ? Solver.of(SolveMethod.SPARSE_QR, 0, solver::solve)
                : solver;
    }

    /** A few null vectors cost far less than factoring R', whose fill is heavy. Large weights would lose accuracy. */
    private static Optional<Solver> byNullVectors(SpqrFactor qr, Scratch memory) {
        SparseArray r = qr.r();
        if ((long) (r.columns() - qr.rank() - 1) * r.columns() > r.count()) {
            return Optional.empty();
        }
        List<Integer> dependent =
                IntStream.range(qr.rank(), r.columns()).boxed().toList();
        DependentColumns solver = new DependentColumns(r, Orders.range(0, qr.rank()), dependent, triangle(qr), memory);
        return solver.largestWeight() <= MODEST_WEIGHT ? Optional.of(solver) : Optional.empty();
    }

    /** Of R's first columns. */
    private static Solver triangle(SpqrFactor qr) {
        SparseArray t = TriangularSolvers.leading(qr.r(), qr.rank());
        return Solver.of(
                SolveMethod.SPARSE_QR, (op, b, x) -> SparseKernels.substitute(Uplo.UPPER, op, t, x.copyFrom(b)));
    }

    /** E pinv(R) Q', given the solver of R. */
    private static Solver through(SpqrFactor qr, Solver r) {
        SpqrFactor.Reflectors q = Objects.requireNonNull(qr.q());
        return Solver.of(SolveMethod.SPARSE_QR, (op, b, x) -> {
            try (Scratch scratch = new Scratch()) {
                DenseArray c = DenseArray.zeros(b.type(), q.places().length, b.columns(), scratch);
                DenseArray y = DenseArray.allocate(b.type(), qr.columnOrder().length, b.columns(), scratch);
                if (op == Op.PLAIN) {
                    q.apply(Op.ADJOINT, b, c);
                    r.solve(op, c.rowBlock(0, qr.rank()), y);
                    x.scatterRows(y, qr.columnOrder());
                } else {
                    r.solve(op, y.gatherRows(b, qr.columnOrder()), c.rowBlock(0, qr.rank()));
                    q.apply(Op.PLAIN, c, x);
                }
            }
        });
    }

    private static double largestColumnNorm(SparseArray a) {
        double largest = 0;
        for (int j = 0; j < a.columns(); j++) {
            largest = Math.max(largest, VectorNorms.euclidean(a.values().slice(a.start(j), a.end(j) - a.start(j))));
        }
        return Math.min(largest, Double.MAX_VALUE);
    }
}
