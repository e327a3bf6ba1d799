package dev.backslash.internal.kernels;

import static dev.backslash.bindings.IncompleteFactors.backslash_incomplete_cholesky;
import static dev.backslash.bindings.IncompleteFactors.backslash_incomplete_crout;
import static dev.backslash.bindings.IncompleteFactors.backslash_incomplete_lu;
import static dev.backslash.bindings.IncompleteFactors.backslash_incomplete_work_bytes;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.backslash.ElementType;
import dev.backslash.bindings.backslash_columns;
import dev.backslash.bindings.backslash_incomplete;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.Interrupts;
import java.lang.foreign.MemorySegment;

/** The settings of an incomplete factorisation of a square matrix, and the kernels that carry it out. */
public final class IncompleteJob {
    private final String function;
    private boolean fill = true;
    private boolean absolute;
    private double droptol;
    private double thresh;
    private double diagcomp;
    private Sums sums = Sums.NONE;
    private ZeroPivot zeroPivot = ZeroPivot.FAIL;

    /** The sums of A that the factors keep, by moving what is dropped to the diagonal. */
    public enum Sums {
        NONE,
        COLUMNS,
        /** Only {@link #crout} keeps these alone; {@link #cholesky} keeps both kinds. */
        ROWS
    }

    /** What becomes of a zero pivot; see incomplete.h. */
    public enum ZeroPivot {
        FAIL,
        KEEP,
        DROPTOL,
        LOCAL_DROPTOL,
        INFINITY
    }

    /** How a factorisation ended. */
    public enum Ending {
        COMPLETE,
        ZERO_PIVOT,
        NEGATIVE_PIVOT,
        COMPLEX_PIVOT
    }

    /**
     * Factors in managed memory. After a failure they hold only the columns before it, and only Cholesky's is of use.
     *
     * @param order A(order, :) is what {@link #lu} factored; the others leave it empty
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    public record Factors(Ending ending, SparseArray lower, SparseArray upper, int[] order) {
        /** The column of the pivot that failed. */
        public int failedColumn() {
            return lower.columns();
        }
    }

    /** A complete factorisation without pivoting, until it is told otherwise. */
    public IncompleteJob(String function) {
        this.function = function;
    }

    public IncompleteJob withoutFill() {
        fill = false;
        return this;
    }

    /** Relative to the norm of the column of A. */
    public IncompleteJob droptol(double value) {
        droptol = value;
        return this;
    }

    public IncompleteJob absoluteDroptol(double value) {
        absolute = true;
        return droptol(value);
    }

    public IncompleteJob thresh(double value) {
        thresh = value;
        return this;
    }

    public IncompleteJob diagcomp(double value) {
        diagcomp = value;
        return this;
    }

    public IncompleteJob sums(Sums value) {
        sums = value;
        return this;
    }

    public IncompleteJob zeroPivot(ZeroPivot value) {
        zeroPivot = value;
        return this;
    }

    /** L L' approximates the Hermitian matrix that has A's lower triangle. There is no upper factor. */
    public Factors cholesky(SparseArray a) {
        return run(Method.CHOLESKY, a, a);
    }

    /** L U approximates A. */
    public Factors crout(SparseArray a) {
        try (Scratch scratch = new Scratch()) {
            Factors f = run(Method.CROUT, a, a.transpose(scratch));
            return new Factors(f.ending(), f.lower(), f.upper().transpose(Allocator.MANAGED), f.order());
        }
    }

    /** L U approximates A(order, :). */
    public Factors lu(SparseArray a) {
        return run(Method.LU, a, a);
    }

    private enum Method {
        CHOLESKY,
        CROUT,
        LU
    }

    private Factors run(Method method, SparseArray a, SparseArray transposed) {
        int n = a.columns();
        try (Scratch scratch = new Scratch()) {
            MemorySegment job = describe(a, transposed, scratch);
            MemorySegment order = scratch.ints(method == Method.LU ? n : 0);
            backslash_incomplete.order(job, order);
            long expected = a.count() / 2 + 2L * n;
            GrowingFactor lower = new GrowingFactor(a.type(), n, expected, backslash_incomplete.lower(job));
            GrowingFactor upper = new GrowingFactor(
                    a.type(), method == Method.CHOLESKY ? 0 : n, expected, backslash_incomplete.upper(job));
            int column = 0;
            Ending ending = Ending.COMPLETE;
            while (column < n && ending == Ending.COMPLETE) {
                Interrupts.check(function);
                lower.makeRoom(column);
                upper.makeRoom(column);
                int status = switch (method) {
                    case CHOLESKY -> backslash_incomplete_cholesky(job);
                    case CROUT -> backslash_incomplete_crout(job);
                    case LU -> backslash_incomplete_lu(job);
                };
                ending = Ending.values()[status];
                column = backslash_incomplete.column(job);
            }
            return new Factors(ending, lower.finish(column), upper.finish(column), order.toArray(JAVA_INT));
        }
    }

    @SuppressWarnings("EnumOrdinal") // incomplete.h numbers the constants in the same order
    private MemorySegment describe(SparseArray a, SparseArray transposed, Scratch scratch) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException("the matrix is not square");
        }
        int type = Elements.code(a.type());
        MemorySegment job = scratch.allocate(backslash_incomplete.sizeof()).fill((byte) 0);
        backslash_incomplete.type(job, type);
        backslash_incomplete.n(job, a.columns());
        backslash_incomplete.fill(job, fill ? 1 : 0);
        backslash_incomplete.sums(job, sums.ordinal());
        backslash_incomplete.zero_pivot(job, zeroPivot.ordinal());
        backslash_incomplete.absolute(job, absolute ? 1 : 0);
        backslash_incomplete.droptol(job, droptol);
        backslash_incomplete.thresh(job, thresh);
        backslash_incomplete.diagcomp(job, diagcomp);
        point(backslash_incomplete.a(job), a);
        point(backslash_incomplete.a_transposed(job), transposed);
        scratch.keep(a.starts());
        scratch.keep(a.indices());
        scratch.keep(a.values().segment());
        long bytes = backslash_incomplete_work_bytes(type, a.columns());
        backslash_incomplete.work(job, scratch.allocate(bytes));
        return job;
    }

    private static void point(MemorySegment columns, SparseArray array) {
        backslash_columns.starts(columns, array.starts());
        backslash_columns.rows(columns, array.indices());
        backslash_columns.values(columns, array.values().segment());
        backslash_columns.capacity(columns, array.values().count());
    }

    /** A factor of order n, and the native description of it. Of order 0, it stands for one that is not wanted. */
    private static final class GrowingFactor {
        private final MemorySegment description;
        private SparseArray array;

        GrowingFactor(ElementType type, int n, long expected, MemorySegment description) {
            this.description = description;
            array = SparseArray.allocate(type, n, n, n == 0 ? 0 : expected, Allocator.MANAGED);
        }

        /** Ensures that the column fits, however full it is. */
        void makeRoom(int column) {
            long used = array.start(Math.min(column, array.columns()));
            if (array.values().count() - used < array.rows()) {
                array = array.resized(used, 2 * (used + array.rows()));
            }
            point(description, array);
        }

        SparseArray finish(int columns) {
            int done = Math.min(columns, array.columns());
            long used = array.start(done);
            if (array.values().count() > used + used / 2 + array.rows()) {
                array = array.resized(used, used);
            }
            MemorySegment starts = array.starts().asSlice(0, (done + 1L) * Long.BYTES);
            return new SparseArray(array.rows(), done, starts, array.indices(), array.values()).trimmed();
        }
    }
}
