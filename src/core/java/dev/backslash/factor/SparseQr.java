package dev.backslash.factor;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.VectorNorms;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.ColumnOrder;
import dev.backslash.internal.suitesparse.SpqrFactor;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** QR on SPQR. */
final class SparseQr {
    /** Asks for SPQR's own tolerance: 20 (m + n) eps times the largest norm of a column, and all are near 1. */
    private static final double DEFAULT_TOLERANCE = -2;

    private static final int COLUMNS_AT_ONCE = 32;

    private SparseQr() {}

    static QrResult factor(Matrix a, QrOptions options) {
        int m = a.rows();
        int k = options.rowsOfR(a);
        if (a.isEmpty()) {
            Matrix r = Matrices.speye(k, a.columns());
            return new QrResult(() -> Matrices.eye(m, k).full(), () -> r, () -> r, Orders.range(0, a.columns()));
        }
        ElementType type = a.elementType();
        SpqrFactor f = run(a, type, null, options);
        SpqrFactor.Reflectors reflectors = Objects.requireNonNull(f.q());
        Matrix r = Storage.matrix(f.r());
        return new QrResult(() -> leadingColumns(reflectors, type, m, k), () -> r, () -> r, f.columnOrder());
    }

    static QlessResult reduce(Matrix a, Matrix b, QrOptions options) {
        ElementType type = b.isComplex() ? a.elementType().complex() : a.elementType();
        int k = options.rowsOfR(a);
        DenseArray right = Storage.dense(Storage.snapshot(b), type);
        if (a.isEmpty()) {
            return new QlessResult(
                    Storage.matrix(right.rowBlock(0, k)), Matrices.speye(k, a.columns()), Orders.range(0, a.columns()));
        }
        SpqrFactor f = run(a, type, right, options);
        return new QlessResult(Storage.matrix(Objects.requireNonNull(f.c())), Storage.matrix(f.r()), f.columnOrder());
    }

    private static SpqrFactor run(Matrix a, ElementType type, @Nullable DenseArray b, QrOptions options) {
        // The tolerance would be Inf or NaN, and every column would count as zero.
        Checks.finite("qr", "a sparse A", a);
        // Scaling a column by a power of two only scales that of R, and keeps its units out of the tolerance.
        SparseArray given = Storage.sparse(Storage.snapshot(a));
        try (Scratch scratch = new Scratch()) {
            SparseArray scaled = given.withValues(given.values().copy(type, scratch));
            int[] exponents = JavaArrays.ints("qr", a.columns());
            for (int j = 0; j < exponents.length; j++) {
                double norm =
                        VectorNorms.euclidean(scaled.values().slice(scaled.start(j), scaled.end(j) - scaled.start(j)));
                exponents[j] = Math.getExponent(norm);
                scaleColumn(scaled, j, -exponents[j]);
            }
            SpqrFactor f = SpqrFactor.of(
                    scaled,
                    options.isPivoted ? ColumnOrder.FILL_REDUCING : ColumnOrder.NATURAL,
                    DEFAULT_TOLERANCE,
                    options.rowsOfR(a),
                    b,
                    Allocator.MANAGED);
            for (int k = 0; k < exponents.length; k++) {
                scaleColumn(f.r(), k, exponents[f.columnOrder()[k]]);
            }
            return f;
        }
    }

    private static void scaleColumn(SparseArray a, int j, int exponent) {
        for (long p = a.start(j), end = a.end(j); exponent != 0 && p < end; p++) {
            a.values().scalb(p, exponent);
        }
    }

    private static Matrix leadingColumns(SpqrFactor.Reflectors reflectors, ElementType type, int m, int count) {
        DenseArray q = DenseArray.allocate(type, m, count, Allocator.MANAGED);
        try (Scratch scratch = new Scratch()) {
            DenseArray room = DenseArray.allocate(type, m, Math.min(count, COLUMNS_AT_ONCE), scratch);
            for (int left = 0; left < count; left += COLUMNS_AT_ONCE) {
                int width = Math.min(COLUMNS_AT_ONCE, count - left);
                room.elements().clear();
                for (int j = 0; j < width; j++) {
                    room.set(left + j, j, 1, 0);
                }
                reflectors.apply(Op.PLAIN, room.columnBlock(0, width), q.columnBlock(left, width));
            }
        }
        return Storage.matrix(q);
    }
}
