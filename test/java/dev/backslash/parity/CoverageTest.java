package dev.backslash.parity;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.cli.call.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the functions, the cases and the page of differences to each other. */
class CoverageTest {
    private static final Pattern ENTRY = Pattern.compile("(?m)^\\| *`([\\w-]+)` *\\|");
    private static final Pattern MARK = Pattern.compile("@Differs\\(\"([\\w-]+)\"\\)");

    private static Stream<Case> cases() {
        return CaseFile.all().stream().flatMap(file -> file.cases().stream());
    }

    @Test
    void everyFunctionHasACaseThatIsNotAnError() {
        Set<String> missing = new TreeSet<>(Session.functions());
        cases().filter(each -> !each.has("error"))
                .forEach(each -> missing.remove(each.invocation().function()));
        assertEquals(Set.of(), missing, "functions without a case");
    }

    @Test
    void everyCaseCallsAFunctionThatIsOffered() {
        Set<String> unknown =
                cases().map(each -> each.invocation().function()).collect(Collectors.toCollection(TreeSet::new));
        Session.functions().forEach(unknown::remove);
        assertEquals(Set.of(), unknown);
    }

    @Test
    void everyFunctionShowsItsForms() {
        List<String> missing = Session.functions().stream()
                .filter(name -> Session.forms(name).stream().noneMatch(form -> form.contains(name)))
                .toList();
        assertEquals(List.of(), missing, "functions without forms");
    }

    @Test
    void theListedDifferencesAreTheTestedOnes() throws IOException {
        List<String> listed = keys(ENTRY, Path.of("docs", "differences.md"));
        assertEquals(
                List.of(),
                listed.stream()
                        .filter(key -> Collections.frequency(listed, key) > 1)
                        .toList(),
                "keys listed twice");
        Set<String> tested = new TreeSet<>();
        cases().forEach(each -> each.differenceKey().ifPresent(tested::add));
        try (Stream<Path> files = Files.walk(Path.of("test", "java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                tested.addAll(keys(MARK, file));
            }
        }
        assertEquals(
                List.of(), tested.stream().filter(key -> !listed.contains(key)).toList(), "tested but not listed");
        assertEquals(
                List.of(), listed.stream().filter(key -> !tested.contains(key)).toList(), "listed but not tested");
    }

    private static List<String> keys(Pattern pattern, Path file) throws IOException {
        return pattern.matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
