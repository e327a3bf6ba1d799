package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.NumericalException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;

/**
 * Paige's method for min e' e subject to A x + T e = b, where V = T T' may be singular. With Q' [A T b] = [R T1 c1; 0 T2 c2],
 * e is the shortest solution of T2 e = c2, and x = R \ (c1 - T1 e).
 */
final class OrthogonalFit {
    private OrthogonalFit() {}

    static Estimate of(Matrix given, Matrix sides, Matrix root, ElementType data) {
        ElementType type = Scaling.working(data);
        DenseArray a = Storage.copy(given, type, Allocator.MANAGED);
        DenseArray b = Storage.copy(sides, type, Allocator.MANAGED);
        DenseArray t = Storage.dense(root, type);
        int[] columnExponents = Scaling.normalise(a);
        int[] sideExponents = Scaling.normalise(b);
        int m = a.rows();
        DenseBasis qr = DenseBasis.of(a, DenseBasis.tolerance(m, a.columns(), data));
        int rank = qr.rank();
        DenseArray c = qr.rotate(b);
        DenseArray rotated = qr.rotate(t);
        DenseArray t2 = rotated.rowBlock(rank, m - rank);
        Matrix c2 = Storage.matrix(c.rowBlock(rank, m - rank));

        // T2(rows, :)' = Z U for independent rows, so e = Z y with U' y = c2(rows).
        double tolerance = 4 * DenseBasis.tolerance(m, t.columns(), data) * Scaling.norm(t.elements());
        DenseBasis rows = DenseBasis.pivoted(t2.adjoint(Allocator.MANAGED), tolerance);
        int freedom = rows.rank();
        Matrix y = rows.solve(Op.ADJOINT, c2.subMatrix(rows.columns(), Orders.range(0, b.columns())));
        Matrix g =
                Storage.matrix(rows.rotate(rotated.adjoint(Allocator.MANAGED))).adjoint();
        Matrix misfit = Storage.matrix(c).minus(g.subMatrix(0, m, 0, freedom).times(y));
        requireConsistent(misfit.subMatrix(rank, m, 0, b.columns()), data);

        Matrix x = qr.solve(Op.PLAIN, misfit.subMatrix(0, rank, 0, b.columns()));
        // The noise that the residual does not see is what moves x.
        Matrix unseen = g.subMatrix(0, rank, freedom, g.columns());
        Spread spread = Spread.ofFactor(() -> qr.solve(Op.PLAIN, unseen));
        double[] norms = Scaling.columnNorms(Storage.dense(y));
        return new Estimate(qr.columns(), columnExponents, sideExponents, x, norms, freedom, spread);
    }

    private static void requireConsistent(Matrix misfit, ElementType data) {
        double[] norms = Scaling.columnNorms(Storage.dense(misfit));
        for (int j = 0; j < norms.length; j++) {
            if (norms[j] > Math.sqrt(data.eps())) {
                throw new NumericalException(
                        "backslash:inconsistent",
                        "lscov: V is singular, and B is not in the column space of [A V], so there is no solution");
            }
        }
    }
}
