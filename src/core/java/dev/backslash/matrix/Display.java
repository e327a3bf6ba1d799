package dev.backslash.matrix;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.Numbers;
import dev.backslash.internal.array.Orders;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.matrix.internal.Checks;
import java.util.Locale;

/** A matrix as text for people. */
final class Display {
    private static final int SHOWN_LINES = 12;
    private static final int SHOWN_ENTRIES = 20;
    private static final int GAP = -1;

    private Display() {}

    static String of(Matrix a) {
        String kind = switch (a) {
            case DenseMatrix _ -> "dense";
            case SparseMatrix _ -> "sparse";
            case DiagonalMatrix _ -> "diagonal";
            case PermutationMatrix _ -> "permutation";
        };
        StringBuilder text = new StringBuilder(Checks.shapeOf(a) + " " + kind + " "
                + a.elementType().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " matrix");
        if (a.isSparse()) {
            appendEntries(a.sparseArray(), text);
        } else if (!a.isEmpty()) {
            appendTable(a, text);
        }
        return text.toString();
    }

    private static void appendEntries(SparseArray a, StringBuilder text) {
        text.append(", ").append(a.count()).append(a.count() == 1 ? " nonzero" : " nonzeros");
        long shown = Math.min(a.count(), SHOWN_ENTRIES);
        for (int j = 0; a.start(j) < shown; j++) {
            for (long p = a.start(j); p < Math.min(a.end(j), shown); p++) {
                text.append("\n  (").append(a.row(p)).append(", ").append(j).append(")  ");
                text.append(number(a.values().get(p), a.type()));
            }
        }
        text.append(shown < a.count() ? "\n  ..." : "");
    }

    private static void appendTable(Matrix a, StringBuilder text) {
        int[] rows = shown(a.rows());
        int[] columns = shown(a.columns());
        String[][] cells = new String[rows.length][columns.length];
        int[] widths = new int[columns.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                cells[i][j] = rows[i] == GAP || columns[j] == GAP
                        ? "..."
                        : number(a.entry(rows[i], columns[j]), a.elementType());
                widths[j] = Math.max(widths[j], cells[i][j].length());
            }
        }
        for (String[] row : cells) {
            text.append('\n');
            for (int j = 0; j < columns.length; j++) {
                text.repeat(' ', 2 + widths[j] - row[j].length()).append(row[j]);
            }
        }
    }

    /** All indices, or the first and last few around a gap. */
    private static int[] shown(int length) {
        return length <= SHOWN_LINES
                ? Orders.range(0, length)
                : new int[] {0, 1, 2, 3, GAP, length - 4, length - 3, length - 2, length - 1};
    }

    private static String number(Complex value, ElementType type) {
        String real = Numbers.general(value.real(), 5);
        return type.isComplex()
                ? real + (value.imag() < 0 ? " - " : " + ") + Numbers.general(Math.abs(value.imag()), 5) + "i"
                : real;
    }
}
