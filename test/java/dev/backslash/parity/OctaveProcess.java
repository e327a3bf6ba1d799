package dev.backslash.parity;

import static org.junit.jupiter.api.Assertions.fail;

import dev.backslash.io.internal.OctaveText;
import dev.backslash.io.internal.Value;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The one live Octave of a test run. After a crash or a hang, the next request starts another. */
final class OctaveProcess {
    /** Far above any case's need: it only turns a hang into a failure. */
    private static final int LIMIT_SECONDS = 60;

    private static final String ENDED = "Octave crashed or exited <ended>";
    private static OctaveProcess current;

    private final Path folder;
    private final Process process;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

    private OctaveProcess() throws IOException {
        String program = System.getenv().getOrDefault("OCTAVE", "octave-cli");
        folder = Files.createTempDirectory("parity");
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        String server = CaseFile.FOLDER.resolve("server.m").toAbsolutePath().toString();
        ProcessBuilder builder = new ProcessBuilder(program, "--norc", "--quiet", "--no-history", server)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        builder.environment().put("OMP_THREAD_LIMIT", "1");
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new AssertionError("the parity tests need Octave: install " + program + ", or set OCTAVE", e);
        }
        Thread.ofPlatform().daemon().start(this::readLines);
    }

    static synchronized OctaveProcess get() {
        try {
            if (current == null || !current.process.isAlive()) {
                current = new OctaveProcess();
            }
            return current;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An Octave string literal. */
    static String quote(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    /** Runs code, and fails the test if it raises an error. */
    void run(String code) {
        attempt(code, LIMIT_SECONDS).ifPresent(error -> fail("Octave: " + error));
    }

    /** Runs code, and returns the text of its error. A crash or a hang fails the test. */
    Optional<String> attempt(String code) {
        return attempt(code, LIMIT_SECONDS);
    }

    synchronized Optional<String> attempt(String code, int seconds) {
        try {
            Files.writeString(folder.resolve("request"), code);
            process.getOutputStream().write('\n');
            process.getOutputStream().flush();
            StringJoiner output = new StringJoiner("\n");
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
            while (true) {
                String line = lines.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                if (line == null || line.equals(ENDED)) {
                    process.destroyForcibly().waitFor();
                    throw new AssertionError((line == null ? "Octave hung" : "Octave crashed") + ": " + output);
                } else if (line.endsWith("<done>")) {
                    return Optional.empty();
                } else if (line.endsWith(" <failed>")) {
                    return Optional.of(output.add(line.replace(" <failed>", "")).toString());
                }
                output.add(line);
            }
        } catch (IOException | InterruptedException e) {
            process.destroyForcibly();
            throw new IllegalStateException(e);
        }
    }

    /** The variables that {@code parity_save} wrote. */
    SequencedMap<String, Value> read(String file) {
        SequencedMap<String, Value> variables = new LinkedHashMap<>(OctaveText.read(folder.resolve(file)));
        variables.remove("none__");
        return variables;
    }

    /** Writes variables for {@code parity_load}. */
    void write(String file, Map<String, Value> variables) {
        OctaveText.write(
                folder.resolve(file),
                new LinkedHashMap<>(variables.isEmpty() ? Map.of("none__", Value.Text.of("none")) : variables));
    }

    private void readLines() {
        try (BufferedReader reader = process.inputReader(StandardCharsets.UTF_8)) {
            reader.lines().forEach(lines::add);
        } catch (IOException | UncheckedIOException e) {
            lines.add(e.toString());
        }
        lines.add(ENDED);
    }

    private void close() {
        if (process != null) {
            process.destroyForcibly();
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
