package dev.backslash.sweep;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.backslash.Complex;
import dev.backslash.internal.Numbers;
import dev.backslash.io.internal.Value;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Checks;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Changes, fingerprints and shows the matrices among a call's arguments, those in structs included. */
final class Arguments {
    private static final int LONGEST_LITERAL = 30;

    private Arguments() {}

    static List<Matrix> matrices(Collection<Value> values) {
        List<Matrix> found = new ArrayList<>();
        for (Value value : values) {
            switch (value) {
                case Value.Numeric(Matrix a) -> found.add(a);
                case Value.Logical(Matrix a) -> found.add(a);
                case Value.Struct struct ->
                    found.addAll(matrices(struct.fields().values()));
                default -> {}
            }
        }
        return found;
    }

    /** The values with the matrices that {@link #matrices} lists replaced, in order. */
    static List<Value> withMatrices(List<Value> values, List<Matrix> replacements) {
        Iterator<Matrix> next = replacements.iterator();
        return values.stream().map(value -> replaced(value, next)).toList();
    }

    private static Value replaced(Value value, Iterator<Matrix> next) {
        return switch (value) {
            case Value.Numeric _ -> new Value.Numeric(next.next());
            case Value.Logical(Matrix a) -> {
                Matrix replacement = next.next();
                yield replacement.equals(a) ? value : new Value.Numeric(replacement);
            }
            case Value.Struct struct -> {
                SequencedMap<String, Value> fields = new LinkedHashMap<>(struct.fields());
                fields.replaceAll((_, field) -> replaced(field, next));
                yield new Value.Struct(fields);
            }
            default -> value;
        };
    }

    /** Copies of everything that the matrices store. */
    static List<ByteBuffer> contents(List<Value> values) {
        return matrices(values).stream()
                .flatMap(a -> switch (a) {
                    case DenseMatrix dense -> Stream.of(dense.values());
                    case DiagonalMatrix diagonal -> Stream.of(diagonal.values());
                    case SparseMatrix sparse -> Stream.of(sparse.columnStarts(), sparse.rowIndices(), sparse.values());
                    case PermutationMatrix p ->
                        Stream.of(MemorySegment.ofArray(p.rowOrder()), MemorySegment.ofArray(p.columnOrder()));
                })
                .map(segment -> ByteBuffer.wrap(segment.toArray(JAVA_BYTE)))
                .toList();
    }

    static String show(Collection<Value> values) {
        return values.stream().map(Arguments::show).collect(Collectors.joining(", "));
    }

    private static String show(Value value) {
        return switch (value) {
            case Value.Numeric(Matrix a) -> show(a);
            case Value.Logical(Matrix a) -> "logical " + show(a);
            case Value.Text(List<String> rows) -> '"' + String.join("; ", rows) + '"';
            case Value.Struct struct ->
                "struct " + struct.fields().keySet() + " ("
                        + show(struct.fields().values()) + ")";
            case Value.Unsupported(String description) -> description;
        };
    }

    private static String show(Matrix a) {
        String kind = (a.elementType().isSingle() ? "single " : "")
                + (a instanceof DenseMatrix ? "" : a.getClass().getSimpleName().replace("Matrix", " "));
        if (a.isEmpty() || (long) a.rows() * a.columns() > LONGEST_LITERAL) {
            return kind + (a.isComplex() ? "complex " : "") + Checks.shapeOf(a);
        }
        StringJoiner rows = new StringJoiner("; ", kind + "[", "]");
        for (int i = 0; i < a.rows(); i++) {
            StringJoiner row = new StringJoiner(" ");
            for (int j = 0; j < a.columns(); j++) {
                Complex z = a.getComplex(i, j);
                row.add(Numbers.general(z.real(), 4) + (z.imag() == 0 ? "" : "+" + Numbers.general(z.imag(), 4) + "i"));
            }
            rows.add(row.toString());
        }
        return rows.toString();
    }
}
