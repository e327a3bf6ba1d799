package dev.backslash.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a main class in a JVM of its own, so that a crash, a hang or native output fails one test only. */
public final class ChildJvm {
    /** Far above any test's need: it only turns a hang into a failure. */
    private static final int LIMIT_SECONDS = 400;

    private final Process process;
    private final Path out;
    private final Path err;

    /** How the JVM ended, and what it wrote. */
    public record Outcome(int status, String out, String err) {
        /** Asserts status 0 and an empty standard error, and returns the standard output. */
        public String clean() {
            assertEquals("0", status + err, () -> "status and standard error, after the output: " + out);
            return out;
        }
    }

    private ChildJvm(ProcessBuilder builder) throws IOException {
        out = Files.createTempFile("child", ".out");
        err = Files.createTempFile("child", ".err");
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    /** The command line: this JVM's class path and natives, the options, the class and its arguments. */
    public static ProcessBuilder command(List<String> options, Class<?> main, String... arguments) {
        List<String> words = new ArrayList<>(List.of(
                // An emulated JVM needs its own launcher.
                System.getProperty(
                        "backslash.test.java",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString()),
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path")));
        if (System.getProperty("backslash.natives") != null) {
            words.add("-Dbackslash.natives=" + System.getProperty("backslash.natives"));
        }
        words.addAll(options);
        words.add(main.getName());
        words.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().remove("JAVA_TOOL_OPTIONS"); // the JVM announces it on standard error
        return builder;
    }

    public static ChildJvm start(ProcessBuilder builder) {
        try {
            return new ChildJvm(builder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Outcome run(List<String> options, Class<?> main, String... arguments) {
        return start(command(options, main, arguments)).finish();
    }

    public Process process() {
        return process;
    }

    public String outputSoFar() throws IOException {
        return Files.readString(out);
    }

    public Outcome finish() {
        try {
            process.getOutputStream().close();
            boolean ended = process.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS);
            Outcome outcome =
                    new Outcome(ended ? process.exitValue() : -1, Files.readString(out), Files.readString(err));
            Files.delete(out);
            Files.delete(err);
            assertTrue(ended, () -> "the child JVM hung: " + outcome);
            return outcome;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        } finally {
            process.destroyForcibly();
        }
    }
}
