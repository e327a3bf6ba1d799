package dev.backslash.parity;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The call that a case makes: {@code [L, U] = lu (A)}. Without a left side there is one output, named {@code out}. */
record Invocation(List<String> outputs, String function, String arguments) {
    private static final Pattern SYNTAX =
            Pattern.compile("(?:(?:\\[([\\w\\s,]*)]|(\\w+))\\s*=\\s*)?(\\w+)\\s*\\((.*)\\)");

    static Invocation parse(String text) {
        Matcher matcher = SYNTAX.matcher(text.strip());
        if (!matcher.matches()) {
            throw new IllegalArgumentException("not of the form [a, b] = name (arguments): " + text);
        }
        String outputs =
                Objects.requireNonNullElse(matcher.group(1), Objects.requireNonNullElse(matcher.group(2), "out"));
        return new Invocation(Case.words(outputs), matcher.group(3), matcher.group(4));
    }

    /** Octave code that evaluates the arguments into a file. */
    String saveArguments(String file) {
        return "parity_save_arguments ('" + file + "'" + (arguments.isBlank() ? "" : ", " + arguments) + ");";
    }

    /** An Octave expression for the cell array of outputs. */
    String call(String file) {
        return "parity_call ('" + function + "', " + outputs.size() + ", '" + file + "')";
    }
}
