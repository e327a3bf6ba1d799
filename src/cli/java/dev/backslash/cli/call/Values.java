package dev.backslash.cli.call;

import dev.backslash.Complex;
import dev.backslash.io.internal.Value;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/** The typed API's results in the shapes and classes that Octave gives them. */
final class Values {
    private Values() {}

    /** {@code []}. */
    static Matrix empty() {
        return Matrices.zeros(0, 0);
    }

    /** A real number that is single if {@code like} is. */
    static Matrix scalar(double number, Matrix like) {
        return inPrecisionOf(like, Matrices.scalar(number));
    }

    /** A number that is single if {@code like} is, and real if its imaginary part is zero. */
    static Matrix scalar(Complex number, Matrix like) {
        return number.imag() == 0 ? scalar(number.real(), like) : inPrecisionOf(like, Matrices.scalar(number));
    }

    static Matrix inPrecisionOf(Matrix like, Matrix matrix) {
        return like.elementType().isSingle() ? matrix.toSingle() : matrix;
    }

    static Matrix row(double... numbers) {
        return Matrices.ofColumnMajor(1, numbers.length, numbers);
    }

    /** Zero-based indices as a one-based row; -1, for "none", becomes 0. */
    static Matrix indexRow(int[] indices) {
        return row(Arrays.stream(indices).mapToDouble(index -> index + 1.0).toArray());
    }

    static Matrix indexColumn(int[] indices) {
        return indexRow(indices).transpose();
    }

    /** The "vector" form of a P that multiplies from the left: {@code P * A = A(p, :)}. */
    static Matrix rowOrder(PermutationMatrix p) {
        return indexRow(p.rowOrder());
    }

    /** The "vector" form of a Q that multiplies from the right: {@code A * Q = A(:, q)}. */
    static Matrix columnOrder(PermutationMatrix q) {
        return indexRow(q.columnOrder());
    }

    static Value logical(boolean truth) {
        return new Value.Logical(Matrices.scalar(truth ? 1 : 0));
    }

    /** A struct with the fields in the order given; each is a {@code Map.entry}. */
    static Value struct(List<Map.Entry<String, Value>> fields) {
        SequencedMap<String, Value> map = new LinkedHashMap<>();
        fields.forEach(field -> map.put(field.getKey(), field.getValue()));
        return new Value.Struct(map);
    }

    static Map.Entry<String, Value> field(String name, Matrix matrix) {
        return Map.entry(name, new Value.Numeric(matrix));
    }

    static Map.Entry<String, Value> field(String name, double number) {
        return field(name, Matrices.scalar(number));
    }

    static Map.Entry<String, Value> field(String name, String text) {
        return Map.entry(name, Value.Text.of(text));
    }
}
