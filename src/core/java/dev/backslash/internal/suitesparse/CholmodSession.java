package dev.backslash.internal.suitesparse;

import static dev.backslash.bindings.Cholmod.cholmod_l_free_dense;
import static dev.backslash.bindings.Cholmod.cholmod_l_free_factor;
import static dev.backslash.bindings.Cholmod.cholmod_l_free_sparse;
import static dev.backslash.bindings.Cholmod.cholmod_l_sort;
import static dev.backslash.bindings.Guards.backslash_cholmod_finish;
import static dev.backslash.bindings.Guards.backslash_cholmod_start;
import static dev.backslash.bindings.Guards.backslash_cholmod_status;
import static dev.backslash.bindings.Guards.backslash_free;
import static java.lang.foreign.ValueLayout.ADDRESS;

import dev.backslash.ElementType;
import dev.backslash.NativeException;
import dev.backslash.bindings.cholmod_dense_struct;
import dev.backslash.bindings.cholmod_sparse_struct;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.load.NativeLibraries;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import java.lang.foreign.MemorySegment;

/** A {@code cholmod_common} for one operation, and CHOLMOD's views of matrices. All of it lives as long as the scratch. */
final class CholmodSession {
    static final int UNSYMMETRIC = 0;
    static final int UPPER_TRIANGLE = 1;

    private static final int LONG_INDICES = 2;
    private static final int REAL = 1;
    private static final int COMPLEX = 2;
    private static final int OUT_OF_MEMORY = -2;
    private static final int TOO_LARGE = -3;

    private final Scratch scratch;
    private final MemorySegment common;

    CholmodSession(Scratch scratch) {
        NativeLibraries.require();
        MemorySegment started = backslash_cholmod_start();
        if (started.address() == 0) {
            throw WideColumns.outOfMemory("CHOLMOD");
        }
        scratch.onClose(() -> backslash_cholmod_finish(started));
        this.scratch = scratch;
        this.common = started;
    }

    MemorySegment common() {
        return common;
    }

    /** Throws if the last call failed. A warning, such as that of an indefinite matrix, is no failure. */
    void check(String routine) {
        int status = backslash_cholmod_status(common);
        if (status == OUT_OF_MEMORY || status == TOO_LARGE) {
            throw WideColumns.outOfMemory(routine);
        }
        if (status < 0) {
            throw new NativeException(routine + " failed with status " + status);
        }
    }

    /** The result of a call that returns NULL on failure. */
    MemorySegment checked(String routine, MemorySegment result) {
        if (result.address() == 0) {
            check(routine);
            throw WideColumns.outOfMemory(routine);
        }
        return result;
    }

    MemorySegment view(SparseArray a, int symmetry) {
        MemorySegment view = scratch.allocate(cholmod_sparse_struct.sizeof()).fill((byte) 0);
        cholmod_sparse_struct.nrow(view, a.rows());
        cholmod_sparse_struct.ncol(view, a.columns());
        cholmod_sparse_struct.nzmax(view, Math.max(a.count(), 1));
        cholmod_sparse_struct.p(view, scratch.keep(a.starts()));
        cholmod_sparse_struct.i(view, WideColumns.indices(a, scratch));
        cholmod_sparse_struct.x(view, scratch.keep(a.values().segment()));
        cholmod_sparse_struct.stype(view, symmetry);
        cholmod_sparse_struct.itype(view, LONG_INDICES);
        cholmod_sparse_struct.xtype(view, a.type().isComplex() ? COMPLEX : REAL);
        cholmod_sparse_struct.sorted(view, 1);
        cholmod_sparse_struct.packed(view, 1);
        return view;
    }

    MemorySegment view(DenseArray a) {
        MemorySegment view = scratch.allocate(cholmod_dense_struct.sizeof()).fill((byte) 0);
        cholmod_dense_struct.nrow(view, a.rows());
        cholmod_dense_struct.ncol(view, a.columns());
        cholmod_dense_struct.nzmax(view, (long) a.stride() * a.columns());
        cholmod_dense_struct.d(view, a.stride());
        cholmod_dense_struct.x(view, scratch.keep(a.segment()));
        cholmod_dense_struct.xtype(view, a.type().isComplex() ? COMPLEX : REAL);
        return view;
    }

    /** A cell for a {@code cholmod_sparse} pointer, which is freed with the session. */
    MemorySegment sparseCell() {
        MemorySegment cell = scratch.cell();
        scratch.onClose(() -> cholmod_l_free_sparse(cell, common));
        return cell;
    }

    /** A cell for a {@code cholmod_dense} pointer, which is freed with the session. */
    MemorySegment denseCell() {
        MemorySegment cell = scratch.cell();
        scratch.onClose(() -> cholmod_l_free_dense(cell, common));
        return cell;
    }

    /** A cell for a {@code cholmod_factor} pointer, which is freed with the session. */
    MemorySegment factorCell() {
        MemorySegment cell = scratch.cell();
        scratch.onClose(() -> cholmod_l_free_factor(cell, common));
        return cell;
    }

    /** A cell for the pointer to a plain array, which is freed with the session. */
    MemorySegment arrayCell() {
        MemorySegment cell = scratch.cell();
        scratch.onClose(() -> backslash_free(cell.get(ADDRESS, 0)));
        return cell;
    }

    static MemorySegment target(MemorySegment cell, long bytes) {
        return cell.get(ADDRESS, 0).reinterpret(bytes);
    }

    /** A copy of the matrix in the cell, with ascending rows. It may store zeros. */
    SparseArray sparseIn(MemorySegment cell, Allocator memory) {
        MemorySegment a = target(cell, cholmod_sparse_struct.sizeof());
        if (cholmod_sparse_struct.sorted(a) == 0 || cholmod_sparse_struct.packed(a) == 0) {
            cholmod_l_sort(a, common);
            check("CHOLMOD");
        }
        ElementType type = typeOf(cholmod_sparse_struct.xtype(a));
        return WideColumns.narrow(
                (int) cholmod_sparse_struct.nrow(a),
                (int) cholmod_sparse_struct.ncol(a),
                cholmod_sparse_struct.p(a),
                cholmod_sparse_struct.i(a),
                new Elements(
                        type, cholmod_sparse_struct.x(a).asSlice(0, cholmod_sparse_struct.nzmax(a) * type.byteSize())),
                memory);
    }

    /** A view of the matrix in the cell, valid during the session. */
    DenseArray denseIn(MemorySegment cell) {
        MemorySegment a = target(cell, cholmod_dense_struct.sizeof());
        ElementType type = typeOf(cholmod_dense_struct.xtype(a));
        return new DenseArray(
                (int) cholmod_dense_struct.nrow(a),
                (int) cholmod_dense_struct.ncol(a),
                (int) Math.max(cholmod_dense_struct.d(a), 1),
                new Elements(
                        type, cholmod_dense_struct.x(a).asSlice(0, cholmod_dense_struct.nzmax(a) * type.byteSize())));
    }

    private static ElementType typeOf(int code) {
        return code == COMPLEX ? ElementType.COMPLEX_DOUBLE : ElementType.DOUBLE;
    }
}
