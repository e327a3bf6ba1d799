package dev.backslash.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One Markdown file of the manual. */
record Page(Path path, String text) {
    /** The README and everything under docs/. */
    static List<Page> all() throws IOException {
        List<Page> pages = new ArrayList<>();
        try (Stream<Path> top = Files.list(Path.of(""));
                Stream<Path> docs = Files.walk(Path.of("docs"))) {
            for (Path path : Stream.concat(top, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList()) {
                pages.add(read(path));
            }
        }
        return pages;
    }

    static Page read(Path path) throws IOException {
        return new Page(path, Files.readString(path));
    }

    static List<MatchResult> matches(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().toList();
    }

    List<MatchResult> javaBlocks() {
        return matches("(?ms)^ *```java\\n(.*?)^ *```$", text);
    }

    /** The text outside the blocks of code. */
    String prose() {
        return text.replaceAll("(?ms)^ *```.*?^ *```$", "");
    }

    /** The first cell of each row of the tables that begin {@code | Octave | Java |}. */
    String octaveColumn() {
        return matches("(?m)^\\| Octave \\| Java \\|.*\\n((?:\\|.*\\n)+)", text).stream()
                .flatMap(table -> table.group(1).lines())
                .map(row -> row.split("\\|", -1)[1])
                .collect(Collectors.joining("\n"));
    }

    /** The names that GitHub gives the headings. */
    List<String> anchors() {
        return matches("(?m)^#+ (.*)", prose()).stream()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
