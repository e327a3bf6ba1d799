package dev.backslash.cli.call;

import dev.backslash.InvalidArgumentException;
import dev.backslash.io.internal.Value;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** One function: its adapter, how many arguments and outputs it has, and the forms that its help shows. */
final class Definition {
    private final String name;
    private final Function<Call, Outputs> adapter;
    private int fewestInputs = 1;
    private int mostInputs = 1;
    private int mostOutputs = 1;
    private List<String> forms = List.of();

    Definition(String name, Function<Call, Outputs> adapter) {
        this.name = name;
        this.adapter = adapter;
    }

    Definition inputs(int fewest, int most) {
        fewestInputs = fewest;
        mostInputs = most;
        return this;
    }

    Definition outputs(int most) {
        mostOutputs = most;
        return this;
    }

    /** Sets the calling forms, such as {@code [L, U] = lu (A)}. One string may hold several lines. */
    Definition forms(String... lines) {
        forms = Arrays.stream(lines).flatMap(String::lines).toList();
        return this;
    }

    List<String> forms() {
        return forms;
    }

    String name() {
        return name;
    }

    int mostOutputs() {
        return mostOutputs;
    }

    /** The outputs that the adapter sets, which are at most {@code max(nargout, 1)}. */
    List<Value> apply(Session session, int nargout, List<Value> arguments) {
        if (arguments.size() < fewestInputs || arguments.size() > mostInputs) {
            throw invalidCall("called with too " + (arguments.size() < fewestInputs ? "few" : "many") + " inputs");
        }
        if (nargout > mostOutputs) {
            throw invalidCall("called with too many outputs");
        }
        return adapter.apply(new Call(this, session, nargout, arguments)).values();
    }

    InvalidArgumentException invalidCall(String cause) {
        return new InvalidArgumentException(
                "Octave:invalid-fun-call",
                "Invalid call to " + name + ": " + cause + "; 'backslash call " + name + " --help' shows the forms");
    }
}
