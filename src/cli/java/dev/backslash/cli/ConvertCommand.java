package dev.backslash.cli;

import dev.backslash.InvalidArgumentException;
import dev.backslash.io.internal.Destination;
import dev.backslash.io.internal.Value;
import dev.backslash.io.internal.Variables;
import dev.backslash.io.internal.Variables.Reference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code backslash convert IN OUT}. */
@Command(
        name = "convert",
        description = "Convert a matrix file to the format that OUT's extension names.",
        footer = {
            "",
            "Formats, each also with .gz after it:",
            "  .mtx .mm        Matrix Market: one matrix",
            "  .mat            MAT-file v7: named variables",
            "  .txt            Octave's save -text: named variables",
            "  .csv .tsv .dat  a table: one real matrix"
        })
final class ConvertCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "IN", description = "FILE, or FILE:NAME for one variable.")
    private String in = "";

    @Parameters(index = "1", paramLabel = "OUT", description = "FILE, or FILE:NAME to name the variable.")
    private String out = "";

    @Override
    public Integer call() {
        Reference source = Reference.parse(in);
        Reference target = Reference.parse(out);
        boolean holdsNames = Variables.holdsNames(target.file());
        if (!holdsNames && target.name() != null) {
            throw new InvalidArgumentException(
                    "convert: the format of " + target.file() + " has no names for matrices");
        }
        Destination.check(target.file());
        if (source.name() != null || target.name() != null) {
            Destination.checkApart(target.file(), source.file());
        }
        SequencedMap<String, Value> variables = new LinkedHashMap<>();
        if (!holdsNames) {
            variables.put(Variables.DEFAULT_NAME, new Value.Numeric(Variables.matrix(in)));
        } else if (target.name() != null) {
            variables = Variables.nest(target.file(), new LinkedHashMap<>(Map.of(target.name(), Variables.pick(in))));
        } else if (source.name() != null) {
            variables.put(source.name().substring(source.name().lastIndexOf('.') + 1), Variables.pick(in));
        } else {
            variables = Variables.read(source.file());
        }
        Variables.write(target.file(), variables);
        return 0;
    }
}
