package dev.backslash.solve;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Uplo;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.lapack.LapackQr;
import dev.backslash.internal.lapack.LapackSvd;
import dev.backslash.internal.lapack.LapackTriangular;
import dev.backslash.internal.memory.Scratch;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The minimum-norm least-squares solution: by QR while that proves the rank full, and by the SVD otherwise. */
final class DenseLeastSquares {
    private DenseLeastSquares() {}

    static Solver of(DenseArray a, Descent descent) {
        double norm1 = DenseKernels.norm1(a);
        if (!Double.isFinite(norm1) && !DenseKernels.allFinite(a)) {
            return Solver.constant(SolveMethod.DENSE_SVD, Double.isNaN(norm1) ? Double.NaN : 0, 0);
        }
        // Only the SVD routines scale a matrix whose entries are near overflow or underflow.
        double safe = a.type().isSingle() ? 0x1p80 : 0x1p900;
        boolean tryQr = a.rows() != a.columns() && norm1 < safe && norm1 > 1 / safe;
        Solver solver = (tryQr ? descent.attempt(memory -> qr(a, memory)) : Optional.<Solver>empty())
                .orElseGet(() -> descent.onlyRightSide != null ? gelsd(a) : svd(a, descent.memory()));
        return new Solver.Plain(solver.method(), (op, b, x) -> solveFiniteColumns(solver, op, b, x), solver.rcond());
    }

    /** A column that is not finite gets NaN, and never reaches LAPACK. */
    private static void solveFiniteColumns(Solver solver, Op op, DenseArray b, DenseArray x) {
        if (DenseKernels.allFinite(b)) {
            solver.solve(op, b, x);
            return;
        }
        try (Scratch scratch = new Scratch()) {
            DenseArray finite = b.copy(scratch);
            int[] spoilt = IntStream.range(0, b.columns())
                    .filter(j -> !DenseKernels.allFinite(finite.column(j)))
                    .toArray();
            Arrays.stream(spoilt).forEach(j -> finite.column(j).clear());
            solver.solve(op, finite, x);
            Arrays.stream(spoilt)
                    .forEach(j -> x.column(j).fill(Double.NaN, x.type().isComplex() ? Double.NaN : 0));
        }
    }

    /** Factors A or A', whichever is tall. */
    private static Optional<Solver> qr(DenseArray a, Scratch memory) {
        boolean wide = a.rows() < a.columns();
        DenseArray factored = wide ? a.adjoint(memory) : a.copy(memory);
        Elements tau = LapackQr.geqrf(factored, memory);
        int n = factored.columns();
        DenseArray r = factored.rowBlock(0, n);
        double rcond = LapackTriangular.trcon(Uplo.UPPER, r);
        // cond2 <= n cond1, and the estimate may be ten times too hopeful.
        if (rcond <= 10.0 * n * a.type().eps()) {
            return Optional.empty();
        }
        ReentrantLock turn = new ReentrantLock();
        return Optional.of(Solver.of(SolveMethod.DENSE_QR, rcond, (op, b, x) -> {
            turn.lock();
            try (Scratch scratch = new Scratch()) {
                if ((op == Op.PLAIN) != wide) {
                    DenseArray c = b.copy(scratch);
                    LapackQr.ormqr(Op.ADJOINT, factored, tau, c);
                    Blas.trsm(Uplo.UPPER, Op.PLAIN, r, x.copyFrom(c.rowBlock(0, n)));
                } else {
                    Blas.trsm(
                            Uplo.UPPER,
                            Op.ADJOINT,
                            r,
                            TriangularSolvers.padded(x, n).copyFrom(b));
                    LapackQr.ormqr(Op.PLAIN, factored, tau, x);
                }
            } finally {
                turn.unlock();
            }
        }));
    }

    /** For a single solve, which needs no singular vectors. */
    private static Solver gelsd(DenseArray a) {
        return Solver.of(SolveMethod.DENSE_SVD, (op, b, x) -> {
            LapackSvd.requireGelsdFits(a.type(), b.rows(), x.rows(), b.columns());
            try (Scratch scratch = new Scratch()) {
                DenseArray both = DenseArray.zeros(a.type(), Math.max(a.rows(), a.columns()), b.columns(), scratch);
                both.rowBlock(0, b.rows()).copyFrom(b);
                LapackSvd.gelsd(op == Op.PLAIN ? a.copy(scratch) : a.adjoint(scratch), both);
                x.copyFrom(both.rowBlock(0, x.rows()));
            }
        });
    }

    /** X = V (S \ (U' B)), over the singular values that xGELSD keeps. */
    private static Solver svd(DenseArray a, Scratch memory) {
        LapackSvd.Factors svd;
        try (Scratch scratch = new Scratch()) {
            svd = LapackSvd.gesdd(a.copy(scratch), LapackSvd.Vectors.ECONOMY, memory);
        }
        Elements s = svd.s();
        int rank = (int) LongStream.range(0, s.count())
                .filter(k -> s.re(k) > s.re(0) * (a.type().eps() / 2))
                .count();
        if (rank == 0) {
            return Solver.constant(SolveMethod.DENSE_SVD, 0, 0);
        }
        DenseArray u = svd.u().columnBlock(0, rank);
        DenseArray vAdjoint = svd.vAdjoint().rowBlock(0, rank);
        return Solver.of(SolveMethod.DENSE_SVD, Conditioning.ratio(s), (op, b, x) -> {
            try (Scratch scratch = new Scratch()) {
                DenseArray c = Blas.times(op.flip(), op == Op.PLAIN ? u : vAdjoint, Op.PLAIN, b, scratch);
                for (int j = 0; j < c.columns(); j++) {
                    DenseKernels.elementwise(DenseKernels.Operation.DIVIDE, c.column(j), s.slice(0, rank), c.column(j));
                }
                Blas.gemm(1, op.flip(), op == Op.PLAIN ? vAdjoint : u, Op.PLAIN, c, 0, x);
            }
        });
    }
}
