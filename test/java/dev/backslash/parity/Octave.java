package dev.backslash.parity;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.io.internal.Value;
import dev.backslash.matrix.Matrix;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Octave's values for tests of the typed API, where {@code call} cannot carry the arguments. */
public final class Octave {
    private static int version;

    private Octave() {}

    /** The variables that some code left, and the identifier of its last warning: "" for none, "-" for no identifier. */
    public record Answer(Map<String, Value> variables, String warning) {
        public Matrix matrix(String name) {
            assertTrue(variables.containsKey(name), () -> "Octave set no variable " + name);
            return Comparison.matrixOf(variables.get(name));
        }

        public double number(String name) {
            return matrix(name).get(0, 0);
        }

        public String text(String name) {
            return String.join("\n", ((Value.Text) variables.get(name)).rows());
        }

        /** Asserts the shape, class, kind and values as a case does. */
        public void assertMatches(String name, Matrix actual) {
            assertMatches(name, actual, Tolerance.DEFAULT);
        }

        public void assertMatches(String name, Matrix actual, double relativeError) {
            assertMatches(name, actual, new Tolerance(Double.toString(relativeError), "0"));
        }

        private void assertMatches(String name, Matrix actual, Tolerance tolerance) {
            List<String> faults = new Comparison(tolerance, Set.of())
                    .differences(name, new Value.Numeric(matrix(name)), new Value.Numeric(actual));
            assertTrue(faults.isEmpty(), () -> String.join("\n", faults));
        }
    }

    public static Answer run(String code) {
        return run(code, Map.of());
    }

    /** Runs statements with the given variables set and the generators seeded. An error fails the test. */
    public static synchronized Answer run(String code, Map<String, ? extends Matrix> inputs) {
        OctaveProcess octave = OctaveProcess.get();
        Map<String, Value> values = new LinkedHashMap<>();
        inputs.forEach((name, matrix) -> values.put(name, new Value.Numeric(matrix)));
        octave.write("inputs", values);
        octave.run("""
                parity_reset (1); lastwarn ("", "");
                left = parity_run (parity_load ("inputs"), %s);
                [text, id] = lastwarn ();
                left.warning__ = ["=" merge(isempty (text) || ! isempty (id), id, "-")];
                names = fieldnames (left);
                parity_save ("left", rmfield (left, names(structfun (@is_function_handle, left))));
                """.formatted(OctaveProcess.quote(code)));
        Map<String, Value> left = octave.read("left");
        String warning = ((Value.Text) left.remove("warning__")).rows().getFirst();
        return new Answer(left, warning.substring(1));
    }

    /** The value of one expression. */
    public static Matrix matrix(String expression) {
        return run("value = " + expression).matrix("value");
    }

    /** The major version, such as 7. */
    public static synchronized int version() {
        if (version == 0) {
            version = (int) matrix("str2double (strtok (version (), '.'))").get(0, 0);
        }
        return version;
    }
}
