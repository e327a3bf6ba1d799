package dev.backslash.factor;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.FactorKernels;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * A dense Hermitian piece of a sparse LDL', of which the lower triangle is kept. Its leading variables are fully summed: no
 * other front adds to them, so they may be pivots. What elimination leaves is added to a later front.
 */
final class Front implements AutoCloseable {
    private static final int PANEL_WIDTH = 64;
    private static final int UPDATE_WIDTH = 192;

    private final Scratch memory;
    private final DenseArray values;
    private final Elements subdiagonal;
    private final int summed;
    private int[] variables;
    private int pivots;

    /** A front of zeros. */
    Front(ElementType type, int[] variables, int summed) {
        this.variables = variables;
        this.summed = summed;
        try (Scratch scratch = new Scratch()) {
            values = DenseArray.zeros(type, variables.length, variables.length, scratch);
            subdiagonal = Elements.allocate(type, summed, scratch);
            memory = scratch.handOver();
        }
    }

    /** The eliminated columns of a front: D's diagonal above L, in the rows of the given variables. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Columns(int[] variables, DenseArray values, Elements subdiagonal) {}

    /** The summed variables that found no stable pivot. */
    int[] delayed() {
        return Arrays.copyOfRange(variables, pivots, summed);
    }

    /** The variables that are not fully summed, ascending. */
    int[] boundary() {
        return Arrays.copyOfRange(variables, summed, variables.length);
    }

    /** Adds column j of a lower triangle; {@code placeOf} maps variables to this front's rows. */
    void addColumn(SparseArray lower, int j, int[] placeOf) {
        Elements column = values.column(placeOf[j]);
        for (long p = lower.start(j), end = lower.end(j); p < end; p++) {
            column.add(
                    placeOf[lower.row(p)], lower.values().re(p), lower.values().im(p));
        }
    }

    /** Adds a child's Schur complement, whose variables come in the same order here. */
    void addRemainder(Front child, int[] placeOf) {
        int count = child.variables.length - child.pivots;
        MemorySegment places = child.memory.ints(count);
        for (int k = 0; k < count; k++) {
            places.setAtIndex(JAVA_INT, k, placeOf[child.variables[child.pivots + k]]);
        }
        FactorKernels.addToFront(values, child.values.block(child.pivots, child.pivots, count, count), places);
    }

    /** Takes every pivot that keeps L below 1 / threshold, trying the summed variables in turn from {@code firstCandidate}. */
    void eliminate(double threshold, int firstCandidate) {
        int n = variables.length;
        try (Scratch scratch = new Scratch()) {
            DenseArray panel = DenseArray.allocate(values.type(), n, Math.min(PANEL_WIDTH, summed + 1), scratch);
            MemorySegment order = scratch.ints(n).copyFrom(MemorySegment.ofArray(variables));
            MemorySegment cursor = scratch.ints(1);
            cursor.set(JAVA_INT, 0, firstCandidate);
            int taken;
            do {
                int before = pivots;
                pivots = FactorKernels.takePivots(values, summed, before, threshold, panel, subdiagonal, order, cursor);
                taken = pivots - before;
                subtractPanel(panel.columnBlock(0, taken));
            } while (taken >= panel.columns() - 1 && pivots < summed);
            variables = order.toArray(JAVA_INT);
        }
    }

    /** The rest -= L (L D)', in strips so that little above the diagonal is computed. */
    private void subtractPanel(DenseArray panel) {
        int n = variables.length;
        int taken = panel.columns();
        for (int j = pivots; j < n && taken > 0; j += UPDATE_WIDTH) {
            int width = Math.min(UPDATE_WIDTH, n - j);
            DenseArray l = values.block(j, pivots - taken, n - j, taken);
            Blas.gemm(-1, Op.PLAIN, l, Op.ADJOINT, panel.rowBlock(j, width), 1, values.block(j, j, n - j, width));
        }
    }

    /** A copy that outlives the front. */
    Columns eliminated(Allocator target) {
        return new Columns(
                variables,
                values.columnBlock(0, pivots).copy(target),
                subdiagonal.slice(0, pivots).copy(values.type(), target));
    }

    @Override
    public void close() {
        memory.close();
    }
}
