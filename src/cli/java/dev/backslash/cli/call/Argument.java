package dev.backslash.cli.call;

import dev.backslash.Complex;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.Numbers;
import dev.backslash.io.internal.Value;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One argument, or one field of an option struct, which may be absent. Each conversion throws an error that names the
 * function and the argument; those that take a default return it for an absent argument and for {@code []}.
 */
final class Argument {
    private final String function;
    private final String label;
    private final @Nullable Value value;

    Argument(String function, String label, @Nullable Value value) {
        this.function = function;
        this.label = label;
        this.value = value;
    }

    boolean isPresent() {
        return value != null;
    }

    /** Present and not an empty matrix, which stands for the default. */
    boolean isGiven() {
        return isPresent() && !(isMatrix() && matrix().isEmpty());
    }

    /** Numeric or logical. */
    boolean isMatrix() {
        return value instanceof Value.Numeric || isLogical();
    }

    boolean isLogical() {
        return value instanceof Value.Logical;
    }

    boolean isScalar() {
        return isMatrix() && matrix().isScalar();
    }

    boolean isText() {
        return value instanceof Value.Text;
    }

    boolean isStruct() {
        return value instanceof Value.Struct;
    }

    /** Whether this is the given string, in any case. */
    boolean is(String keyword) {
        return value instanceof Value.Text(List<String> rows)
                && rows.size() == 1
                && rows.getFirst().equalsIgnoreCase(keyword);
    }

    Value value() {
        if (value == null) {
            throw new InvalidArgumentException("Octave:invalid-fun-call", function + ": " + label + " is missing");
        }
        return value;
    }

    /** A logical matrix counts as zeros and ones. */
    Matrix matrix() {
        return switch (value()) {
            case Value.Numeric(Matrix matrix) -> matrix;
            case Value.Logical(Matrix matrix) -> matrix;
            case Value.Text(List<String> rows)
            when rows.size() == 1 && rows.getFirst().matches(".+\\.(mtx|mm|mat|txt|csv|tsv|dat|gz)(:.+)?") ->
                throw mustBe("a numeric matrix (@FILE reads one)");
            default -> throw mustBe("a numeric matrix");
        };
    }

    Optional<Matrix> optionalMatrix() {
        return isGiven() ? Optional.of(matrix()) : Optional.empty();
    }

    Complex complex() {
        if (!isScalar()) {
            throw mustBe("a scalar");
        }
        return matrix().getComplex(0, 0);
    }

    double number() {
        if (!isScalar() || complex().imag() != 0) {
            throw mustBe("a real scalar");
        }
        return complex().real();
    }

    double number(double byDefault) {
        return isGiven() ? number() : byDefault;
    }

    int integer() {
        double number = number();
        if (number != (int) number) {
            throw mustBe(Math.abs(number) > Integer.MAX_VALUE ? "an integer below 2^31 in magnitude" : "an integer");
        }
        return (int) number;
    }

    int integer(int byDefault) {
        return isGiven() ? integer() : byDefault;
    }

    /** Whether a real scalar is not zero. */
    boolean flag() {
        if (Double.isNaN(number())) {
            throw mustBe("true or false");
        }
        return number() != 0;
    }

    boolean flag(boolean byDefault) {
        return isGiven() ? flag() : byDefault;
    }

    /** The entries of a real matrix, column after column. */
    double[] numbers() {
        if (matrix().isComplex()) {
            throw mustBe("real");
        }
        return matrix().toArray();
    }

    int[] integers() {
        double[] numbers = numbers();
        if (Arrays.stream(numbers).anyMatch(number -> number != (int) number)) {
            throw mustBe("integers below 2^31 in magnitude");
        }
        return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
    }

    /** A one-based index, made zero-based. */
    int index() {
        return zeroBased(number());
    }

    /** One-based indices, made zero-based. */
    int[] indices() {
        return Arrays.stream(numbers()).mapToInt(this::zeroBased).toArray();
    }

    private int zeroBased(double index) {
        if (index < 1 || index != (int) index) {
            throw new InvalidArgumentException(
                    index == Math.rint(index) ? "Octave:index-out-of-bounds" : "Octave:bad-index",
                    function + ": " + label + " must hold indices from 1 to 2^31-1, but holds "
                            + Numbers.general(index, 15));
        }
        return (int) index - 1;
    }

    String text() {
        if (value() instanceof Value.Text(List<String> rows) && rows.size() <= 1) {
            return rows.isEmpty() ? "" : rows.getFirst();
        }
        throw mustBe("a string");
    }

    String text(String byDefault) {
        return isGiven() ? text() : byDefault;
    }

    /** Which of the strings this is, in any case, spelled as in {@code allowed}. */
    String keyword(String... allowed) {
        return Arrays.stream(allowed)
                .filter(this::is)
                .findFirst()
                .orElseThrow(() -> mustBe("one of \"" + String.join("\", \"", allowed) + "\""));
    }

    /** What the string stands for, in any case. */
    <T> T choice(Map<String, T> meanings) {
        return Objects.requireNonNull(
                meanings.get(keyword(meanings.keySet().stream().sorted().toArray(String[]::new))));
    }

    <T> T choice(Map<String, T> meanings, T byDefault) {
        return isGiven() ? choice(meanings) : byDefault;
    }

    /** A field of a struct. It is absent if the struct lacks it, or is itself absent or {@code []}. */
    Argument field(String name) {
        return new Argument(function, "field \"" + name + "\" of " + label, fields().get(name));
    }

    Set<String> fieldNames() {
        return fields().keySet();
    }

    private Map<String, Value> fields() {
        if (value instanceof Value.Struct struct) {
            return struct.fields();
        }
        if (isGiven()) {
            throw mustBe("a struct");
        }
        return Map.of();
    }

    /** To throw: says what this must be, and what it is. */
    InvalidArgumentException mustBe(String requirement) {
        return new InvalidArgumentException(
                function + ": " + label + " must be " + requirement + ", but it is " + description());
    }

    private String description() {
        return switch (value) {
            case null -> "missing";
            case Value.Text(List<String> rows) -> "the string \"" + String.join("; ", rows) + "\"";
            case Value.Struct _ -> "a struct";
            case Value.Unsupported(String description) -> description;
            case Value.Numeric _, Value.Logical _ ->
                isScalar()
                        ? Printer.scalar(matrix())
                        : "a " + Checks.shapeOf(matrix()) + (matrix().isComplex() ? " complex matrix" : " matrix");
        };
    }
}
