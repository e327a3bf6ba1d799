package dev.backslash.cli.call;

import dev.backslash.Complex;
import dev.backslash.internal.Numbers;
import dev.backslash.io.internal.Value;
import dev.backslash.matrix.Matrix;
import java.io.PrintWriter;
import java.util.List;

/** Values as text for a terminal. */
final class Printer {
    private Printer() {}

    static void print(String name, Value value, PrintWriter out) {
        switch (value) {
            case Value.Numeric(Matrix matrix) -> out.println(name + " = " + matrix(matrix));
            case Value.Logical(Matrix matrix) -> out.println(name + " = " + matrix(matrix));
            case Value.Text(List<String> rows) ->
                out.println(name + (rows.size() > 1 ? " =\n" : " = ") + String.join("\n", rows));
            case Value.Struct struct -> struct.fields().forEach((field, part) -> print(name + "." + field, part, out));
            case Value.Unsupported(String description) -> out.println(name + " = " + description);
        }
    }

    private static String matrix(Matrix matrix) {
        return matrix.isScalar() ? scalar(matrix) : matrix.toString().stripTrailing();
    }

    static String scalar(Matrix scalar) {
        int digits = scalar.elementType().isSingle() ? 7 : 16;
        Complex number = scalar.getComplex(0, 0);
        String real = Numbers.general(number.real(), digits);
        return scalar.isComplex()
                ? real + (number.imag() < 0 ? " - " : " + ") + Numbers.general(Math.abs(number.imag()), digits) + "i"
                : real;
    }
}
