package dev.backslash.sweep;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.cli.call.Session;
import dev.backslash.io.internal.OctaveText;
import dev.backslash.io.internal.Value;
import dev.backslash.parity.Examples;
import dev.backslash.testing.ChildJvm;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.SequencedMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Calls every function with awkward arguments, made by damaging those of its parity cases. Each call must end with a
 * result or a documented exception: no crash, hang, native output, changed input, or illegal argument reaching LAPACK.
 * The variables SWEEP (a regular expression for the functions), SWEEP_SEED and SWEEP_ROUNDS vary the run.
 */
class SweepTest {
    private static final int EXAMPLES_PER_FUNCTION = 20;
    private static final int LARGEST_DIMENSION = 100;

    @Test
    void everyFunctionSurvivesEveryAwkwardInput(@TempDir Path folder) throws IOException {
        Examples examples = new Examples();
        List<String> functions = Session.functions().stream()
                .filter(examples::cover)
                .filter(Pattern.compile(setting("SWEEP", ".*")).asMatchPredicate())
                .toList();
        assertFalse(functions.isEmpty(), "SWEEP selects no function");
        for (String function : functions) {
            writeExamples(examples, function, Files.createDirectory(folder.resolve(function)));
        }
        Path findings = Files.createFile(folder.resolve("findings"));
        StringBuilder deaths = new StringBuilder();
        while (!functions.isEmpty()) {
            ChildJvm.Outcome outcome = sweep(folder, functions);
            if (outcome.status() == 0) {
                deaths.append(outcome.out()).append(outcome.err());
                break;
            }
            assertTrue(Files.exists(folder.resolve("current")), outcome::toString);
            String last = new String(Files.readAllBytes(folder.resolve("current")), StandardCharsets.UTF_8)
                    .lines()
                    .findFirst()
                    .orElse("");
            deaths.append(last)
                    .append("\n    was the JVM's last call: ")
                    .append(outcome)
                    .append('\n');
            int position = functions.indexOf(last.split(" ", 2)[0]);
            functions = functions.subList(Math.max(position, 0) + 1, functions.size());
        }
        String all = Files.readString(findings) + deaths;
        assertTrue(all.isEmpty(), () -> "\n" + all);
    }

    private static String setting(String name, String byDefault) {
        return System.getenv().getOrDefault(name, byDefault);
    }

    private static void writeExamples(Examples examples, String function, Path folder) {
        Random random = new Random(function.hashCode() + Long.parseLong(setting("SWEEP_SEED", "0")));
        List<Examples.Example> all = examples.of(function, EXAMPLES_PER_FUNCTION, random);
        int limit = Math.max(
                LARGEST_DIMENSION,
                all.stream().mapToInt(SweepTest::largestDimension).min().orElseThrow());
        for (Examples.Example example : all) {
            if (largestDimension(example) <= limit) {
                SequencedMap<String, Value> variables = new LinkedHashMap<>();
                variables.put("about", Value.Text.of(example.place() + " " + example.nargout()));
                example.arguments().stream()
                        .map(value -> value instanceof Value.Unsupported ? Value.Text.of("unsupported") : value)
                        .forEach(value -> variables.put("arg" + variables.size(), value));
                OctaveText.write(folder.resolve(example.place().replace(':', '-') + ".txt"), variables);
            }
        }
    }

    private static int largestDimension(Examples.Example example) {
        return Arguments.matrices(example.arguments()).stream()
                .mapToInt(a -> Math.max(a.rows(), a.columns()))
                .max()
                .orElse(0);
    }

    private static ChildJvm.Outcome sweep(Path folder, List<String> functions) {
        List<String> options = List.of(
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + folder.resolve("crash.log"),
                "-Dsweep.seed=" + setting("SWEEP_SEED", "0"),
                "-Dsweep.rounds=" + setting("SWEEP_ROUNDS", "2"));
        return ChildJvm.run(
                options,
                Sweep.class,
                Stream.concat(Stream.of(folder.toString()), functions.stream()).toArray(String[]::new));
    }
}
