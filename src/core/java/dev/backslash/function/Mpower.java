package dev.backslash.function;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.Orders;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;
import dev.backslash.solve.Solve;
import dev.backslash.spectral.Eigen;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** {@code X ^ Y}. */
final class Mpower {
    private Mpower() {}

    static Matrix of(Matrix x, Matrix y) {
        ElementType type = Checks.commonType("mpower", x, y);
        if (!x.isSquare() || !y.isSquare() || !(x.isScalar() || y.isScalar())) {
            throw new InvalidArgumentException(
                    "mpower: one argument must be a scalar and the other a square matrix, but X is " + Checks.shapeOf(x)
                            + " and Y is " + Checks.shapeOf(y) + "; the power of each entry is elementPower, or .^");
        }
        if (!y.isScalar()) {
            return ofScalar(x.getComplex(0, 0), type.isSingle() ? y.toSingle() : y);
        }
        Matrix a = type.isSingle() ? x.toSingle() : x;
        Complex p = y.getComplex(0, 0);
        boolean integer = p.imag() == 0 && p.real() - Math.rint(p.real()) == 0;
        if (a instanceof DiagonalMatrix || a.rows() < 2) {
            Matrix power = Shortcuts.ofDiagonal(a, lambda -> Scalars.pow(lambda, p));
            return a.isSparse() && !integer ? power.full() : power;
        }
        return integer ? byProducts(a, p.real()) : FractionalPower.of(a, p);
    }

    /** Repeated squaring, over the binary digits of an integer that may be beyond any long. */
    private static Matrix byProducts(Matrix a, double p) {
        int n = a.rows();
        if (p == 0) {
            return switch (a) {
                case SparseMatrix _ -> Matrices.speye(n);
                case PermutationMatrix _ -> PermutationMatrix.ofRowOrder(Orders.range(0, n));
                default -> Matrices.eye(n, n, a.elementType().real());
            };
        }
        Matrix square = p < 0 ? Solve.inv(a) : Storage.snapshot(a);
        Matrix product = null;
        for (double digits = Math.abs(p); digits > 1; digits = Math.floor(digits / 2)) {
            if (digits % 2 == 1) {
                product = product == null ? square : product.times(square);
            }
            square = square.times(square);
        }
        return product == null ? square : product.times(square);
    }

    private static Matrix ofScalar(Complex base, Matrix a) {
        UnaryOperator<Complex> power = lambda -> Scalars.pow(base, lambda);
        if (a.isDiag()) {
            return Shortcuts.ofDiagonal(a, power).full();
        }
        if (!Checks.isFinite(a)) {
            return Shortcuts.undefined(a);
        }
        if (base.abs() == 0) {
            // exp(t A) vanishes as t falls without bound just if every eigenvalue has a positive real part.
            boolean vanishes =
                    Arrays.stream(Eigen.eigenvalues(a).real().toArray()).allMatch(re -> re > 0);
            return vanishes ? Matrices.zeros(a.rows(), a.rows(), a.elementType().real()) : Shortcuts.undefined(a);
        }
        return Expm.ofMultiple("mpower", Scalars.log(base), a);
    }
}
