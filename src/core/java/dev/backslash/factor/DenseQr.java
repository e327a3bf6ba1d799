package dev.backslash.factor;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.lapack.LapackQr;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;

/** Householder QR on LAPACK. */
final class DenseQr {
    private final DenseArray factored;
    private final Elements tau;
    private final int[] order;
    private final int rowsOfR;

    private DenseQr(Matrix a, ElementType type, QrOptions options) {
        if (options.isPivoted) {
            Checks.finite("qr", "A", a);
        }
        factored = Storage.copy(a, type, Allocator.MANAGED);
        order = Orders.range(0, a.columns());
        rowsOfR = options.rowsOfR(a);
        tau = options.isPivoted
                ? LapackQr.geqp3(factored, order, Allocator.MANAGED)
                : LapackQr.geqrf(factored, Allocator.MANAGED);
    }

    static QrResult factor(Matrix a, QrOptions options) {
        DenseQr qr = new DenseQr(a, a.elementType(), options);
        return new QrResult(qr::q, qr::r, qr::packed, qr.order);
    }

    static QlessResult reduce(Matrix a, Matrix b, QrOptions options) {
        // Only A decides the precision, as in Octave.
        ElementType type = b.isComplex() ? a.elementType().complex() : a.elementType();
        DenseQr qr = new DenseQr(a, type, options);
        DenseArray c = Storage.copy(b, type, Allocator.MANAGED);
        LapackQr.ormqr(Op.ADJOINT, qr.factored, qr.tau, c);
        return new QlessResult(Storage.matrix(c.rowBlock(0, qr.rowsOfR)), qr.r(), qr.order);
    }

    private Matrix q() {
        return Storage.matrix(LapackQr.orgqr(factored, tau, rowsOfR, Allocator.MANAGED));
    }

    private Matrix packed() {
        DenseArray x = factored.copy(Allocator.MANAGED);
        for (int j = 0; j < tau.count(); j++) {
            Elements below = x.column(j).slice(j + 1L, x.rows() - j - 1L);
            DenseKernels.elementwise(DenseKernels.Operation.TIMES, below, tau.slice(j, 1), below);
        }
        return Storage.matrix(x);
    }

    private Matrix r() {
        return Storage.matrix(
                factored.rowBlock(0, rowsOfR).copy(Allocator.MANAGED).keepUpper());
    }
}
