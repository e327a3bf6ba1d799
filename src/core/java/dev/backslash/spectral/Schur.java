package dev.backslash.spectral;

import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.NumericalException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.lapack.LapackSchur;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;

/** The Schur form, and its reordering. */
final class Schur {
    private Schur() {}

    static SchurResult of(Matrix a, SchurOrder order) {
        Checks.square("schur", "A", a);
        Demands.squares("schur", a.elementType(), a.rows(), 2);
        DenseArray s = Operands.finiteCopy("schur", a, Allocator.MANAGED);
        DenseArray u = DenseArray.allocate(s.type(), s.rows(), s.rows(), Allocator.MANAGED);
        Elements values = LapackSchur.gees(s, u);
        Operands.requireNoOverflow("schur", s);
        if (order != SchurOrder.UNORDERED && !LapackSchur.trsen(k -> order.selects(values.get(k)), s, u)) {
            throw tooCloseToSwap("schur");
        }
        return new SchurResult(Storage.matrix(u), Storage.matrix(s));
    }

    static SchurResult of(Matrix a, SchurForm form) {
        SchurResult schur = of(a, SchurOrder.UNORDERED);
        return switch (form) {
            case REAL -> schur;
            case COMPLEX -> a.isComplex() ? schur : ComplexSchur.fromReal(schur.u(), schur.s());
        };
    }

    static SchurResult reorder(Matrix u, Matrix s, boolean[] select) {
        ElementType type = Operands.squarePair("ordschur", "U", u, "S", s);
        int n = s.rows();
        if (select.length != n) {
            throw new InvalidArgumentException("ordschur: select must have one entry for each of the " + n
                    + " rows of S, but has " + select.length);
        }
        // A real S stays real beside a complex U, since the complex routine knows no 2×2 blocks.
        DenseArray t = Operands.finiteCopy("ordschur", "S", s, s.isComplex() ? type : type.real(), Allocator.MANAGED);
        DiagonalBlocks.require("ordschur", "S", t);
        boolean inPlace = t.type() == type;
        DenseArray q = inPlace
                ? Storage.copy(u, type, Allocator.MANAGED)
                : DenseArray.identity(t.type(), n, n, Allocator.MANAGED);
        if (!LapackSchur.trsen(k -> select[k], t, q)) {
            throw tooCloseToSwap("ordschur");
        }
        return new SchurResult(inPlace ? Storage.matrix(q) : u.full().times(Storage.matrix(q)), Storage.matrix(t));
    }

    static NumericalException tooCloseToSwap(String function) {
        return new NumericalException(
                "backslash:reordering-failed",
                function + ": some eigenvalues are too close to be reordered accurately");
    }
}
