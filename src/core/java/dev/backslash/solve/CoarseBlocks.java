package dev.backslash.solve;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.DulmageMendelsohn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Block substitution on the coarse Dulmage-Mendelsohn form, whose diagonal blocks are wide, square and tall. It gives the
 * minimum-norm least-squares solution as long as each has full rank.
 */
final class CoarseBlocks implements Solver {
    private final DulmageMendelsohn orders;
    private final List<Block> blocks;

    /** A diagonal block with its place, and what lies to its right. */
    private record Block(int top, int height, int left, int width, Solver solver, SparseArray coupling) {}

    private CoarseBlocks(DulmageMendelsohn orders, List<Block> blocks) {
        this.orders = orders;
        this.blocks = blocks;
    }

    /** Empty if some block gets no solver. */
    static Optional<Solver> of(SparseArray a, Scratch memory, Function<SparseArray, Optional<Solver>> fullRankSolver) {
        DulmageMendelsohn dm = DulmageMendelsohn.of(a);
        int[] tops = {0, dm.coarseRows()[1], dm.coarseRows()[2], a.rows()};
        int[] lefts = {0, dm.coarseColumns()[2], dm.coarseColumns()[3], a.columns()};
        SparseArray ordered = a.selectColumns(dm.columnOrder(), memory).selectRows(dm.rowOrder(), memory);
        List<Block> blocks = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            int height = tops[k + 1] - tops[k];
            int width = lefts[k + 1] - lefts[k];
            if (height > 0 && width > 0) {
                Optional<Solver> solver = fullRankSolver.apply(ordered.block(tops[k], lefts[k], height, width));
                if (solver.isEmpty()) {
                    return Optional.empty();
                }
                SparseArray coupling = ordered.block(tops[k], lefts[k + 1], height, a.columns() - lefts[k + 1]);
                blocks.add(new Block(tops[k], height, lefts[k], width, solver.get(), coupling));
            }
        }
        return Optional.of(new CoarseBlocks(dm, blocks));
    }

    @Override
    public SolveMethod method() {
        return SolveMethod.SPARSE_QR;
    }

    @Override
    public OptionalDouble rcond() {
        boolean deficient = orders.coarseRows()[3] < Math.min(orders.rowOrder().length, orders.columnOrder().length);
        return deficient ? OptionalDouble.of(0) : OptionalDouble.empty();
    }

    @Override
    public void solve(Op op, DenseArray b, DenseArray x) {
        try (Scratch scratch = new Scratch()) {
            DenseArray c = DenseArray.allocate(b.type(), b.rows(), b.columns(), scratch);
            DenseArray y = DenseArray.zeros(b.type(), x.rows(), b.columns(), scratch);
            c.gatherRows(b, op == Op.PLAIN ? orders.rowOrder() : orders.columnOrder());
            for (Block block : op == Op.PLAIN ? blocks.reversed() : blocks) {
                int right = block.left() + block.width();
                int rest = block.coupling().columns();
                if (op == Op.PLAIN) {
                    DenseArray part = c.rowBlock(block.top(), block.height());
                    subtractProduct(op, block.coupling(), y.rowBlock(right, rest), part, scratch);
                    block.solver().solve(op, part, y.rowBlock(block.left(), block.width()));
                } else {
                    DenseArray part = y.rowBlock(block.top(), block.height());
                    block.solver().solve(op, c.rowBlock(block.left(), block.width()), part);
                    subtractProduct(op, block.coupling(), part, c.rowBlock(right, rest), scratch);
                }
            }
            x.scatterRows(y, op == Op.PLAIN ? orders.columnOrder() : orders.rowOrder());
        }
    }

    /** Y -= op(A) X. */
    private static void subtractProduct(Op op, SparseArray a, DenseArray x, DenseArray y, Scratch scratch) {
        if (a.count() > 0) {
            DenseArray product = DenseArray.allocate(y.type(), y.rows(), y.columns(), scratch);
            SparseKernels.times(op, a, x, product);
            for (int j = 0; j < y.columns(); j++) {
                DenseKernels.elementwise(DenseKernels.Operation.MINUS, y.column(j), product.column(j), y.column(j));
            }
        }
    }
}
