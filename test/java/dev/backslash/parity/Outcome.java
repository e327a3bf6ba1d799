package dev.backslash.parity;

import dev.backslash.BackslashException;
import dev.backslash.NativeException;
import dev.backslash.Warnings;
import dev.backslash.io.internal.Value;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** How a call ended: its outputs and the identifiers of its warnings, or its error. "-" stands for no identifier. */
record Outcome(List<Value> outputs, Set<String> warnings, String errorIdentifier, String errorText) {
    boolean failed() {
        return errorIdentifier != null;
    }

    static Outcome ofBackslash(Supplier<List<Value>> call) {
        Set<String> warnings = new TreeSet<>();
        try {
            return new Outcome(
                    Warnings.collect(warning -> warnings.add(warning.identifier()), call), warnings, null, null);
        } catch (NativeException e) {
            throw e;
        } catch (BackslashException e) {
            return new Outcome(List.of(), warnings, e.identifier(), e.getMessage());
        }
    }

    /** From what {@code parity_outcome} saved. */
    static Outcome ofOctave(SequencedMap<String, Value> saved) {
        Set<String> warnings = new TreeSet<>(Case.words(text(saved.remove("warnings"))));
        warnings.remove("warnings");
        if (saved.containsKey("error")) {
            String[] error = text(saved.get("error")).split(" ", 2);
            return new Outcome(List.of(), warnings, error[0], error[1]);
        }
        return new Outcome(List.copyOf(saved.values()), warnings, null, null);
    }

    private static String text(Value value) {
        return ((Value.Text) value).rows().getFirst();
    }

    String error() {
        return errorIdentifier + " (" + errorText + ")";
    }
}
