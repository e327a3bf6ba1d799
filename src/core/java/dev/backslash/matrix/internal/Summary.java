package dev.backslash.matrix.internal;

import dev.backslash.matrix.Matrix;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The one-line {@code toString} of options and results, such as {@code SchurResult[u=3x3, s=3x3]}. */
public final class Summary {
    private final StringJoiner fields;

    private Summary(String name) {
        fields = new StringJoiner(", ", name + "[", "]");
    }

    public static Summary of(Object subject) {
        return new Summary(subject.getClass().getSimpleName());
    }

    /** Adds a field, unless it is null or an empty optional. A matrix or an array shows only its size. */
    public Summary with(String name, @Nullable Object value) {
        switch (value) {
            case null -> {}
            case OptionalInt number -> number.ifPresent(present -> with(name, present));
            case OptionalDouble number -> number.ifPresent(present -> with(name, present));
            case Matrix matrix -> with(name, Checks.shapeOf(matrix));
            case int[] array -> with(name, "int[" + array.length + "]");
            default -> fields.add(name + "=" + value);
        }
        return this;
    }

    @Override
    public String toString() {
        return fields.toString();
    }
}
