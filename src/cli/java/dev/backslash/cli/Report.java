package dev.backslash.cli;

import dev.backslash.internal.Numbers;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Checks;
import java.io.PrintWriter;
import java.util.Locale;

/** Lines of a label and a value. */
record Report(PrintWriter out) {
    void line(String label, Object value) {
        out.printf(Locale.ROOT, "%-16s%s%n", label, value);
    }

    void number(String label, double value) {
        line(label, Numbers.general(value, 3));
    }

    void seconds(String label, long nanoseconds) {
        line(label, Numbers.general(nanoseconds / 1e9, 3) + " s");
    }

    /** Such as {@code 3x3 sparse double, 7 nonzeros}. */
    static String describe(Matrix a) {
        String kind = switch (a) {
            case DenseMatrix _ -> "dense";
            case SparseMatrix _ -> "sparse";
            case DiagonalMatrix _ -> "diagonal";
            case PermutationMatrix _ -> "permutation";
        };
        String type = a.elementType().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return Checks.shapeOf(a) + " " + kind + " " + type + ", " + a.nnz() + (a.nnz() == 1 ? " nonzero" : " nonzeros");
    }

    /** A diagonal or permutation object has no type, since its kind decides. */
    static String structure(Matrix a, MatrixType type) {
        return type != MatrixType.UNKNOWN ? type.toString() : a instanceof DiagonalMatrix ? "Diagonal" : "Permutation";
    }

    /** Without the folder. */
    static String shortName(String file) {
        return file.substring(file.lastIndexOf('/') + 1);
    }
}
