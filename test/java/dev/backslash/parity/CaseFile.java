package dev.backslash.parity;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lines of one topic: cases, comments, and {@code let} statements that set variables for the cases below. */
record CaseFile(String topic, List<String> lines) {
    static final Path FOLDER = Path.of("test", "resources", "parity");
    private static final String EXTENSION = ".cases";

    static List<CaseFile> all() {
        try (Stream<Path> files = Files.list(FOLDER)) {
            List<CaseFile> found = new ArrayList<>();
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString();
                if (name.endsWith(EXTENSION)) {
                    found.add(new CaseFile(name.replace(EXTENSION, ""), Files.readAllLines(file)));
                }
            }
            return found;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The numbers, from one, of the lines that hold cases. */
    IntStream caseLines() {
        return IntStream.rangeClosed(1, lines.size()).filter(line -> !text(line).matches("|[#%].*|let .*"));
    }

    List<Case> cases() {
        return caseLines().mapToObj(this::caseAt).toList();
    }

    Case caseAt(int line) {
        try {
            return Case.parse(this, line, text(line));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place(line) + ": " + e.getMessage(), e);
        }
    }

    /** The statements of the {@code let} lines above a line. */
    List<String> definitionsAbove(int line) {
        return IntStream.range(1, line)
                .mapToObj(this::text)
                .filter(text -> text.startsWith("let "))
                .map(text -> text.substring("let ".length()))
                .toList();
    }

    String text(int line) {
        return lines.get(line - 1).strip();
    }

    String place(int line) {
        return topic + ":" + line;
    }
}
