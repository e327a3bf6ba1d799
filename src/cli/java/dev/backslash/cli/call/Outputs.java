package dev.backslash.cli.call;

import dev.backslash.io.internal.Value;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** An adapter's outputs, in order. Those that the caller did not ask for are dropped. */
final class Outputs {
    private final int wanted;
    private final List<Value> values = new ArrayList<>();

    Outputs(int wanted) {
        this.wanted = wanted;
    }

    List<Value> values() {
        return List.copyOf(values);
    }

    Outputs and(Value value) {
        if (values.size() < wanted) {
            values.add(value);
        }
        return this;
    }

    Outputs and(Matrix matrix) {
        return and(new Value.Numeric(matrix));
    }

    Outputs and(double number) {
        return and(Matrices.scalar(number));
    }

    Outputs and(boolean truth) {
        return and(Values.logical(truth));
    }

    Outputs and(String text) {
        return and(Value.Text.of(text));
    }

    /** A costly output, computed only if it is asked for. */
    Outputs and(Supplier<? extends Matrix> matrix) {
        return values.size() < wanted ? and(matrix.get()) : this;
    }
}
