package dev.backslash.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.api.Exported;
import dev.backslash.cli.call.CallCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Whatever the manual names or links to exists, and it names every function. */
class ReferencesTest {
    private static final Path INDEX = Path.of("docs/octave-to-java.md");

    private static List<Page> functionPages() throws IOException {
        return Page.all().stream()
                .filter(page ->
                        page.path().startsWith("docs/functions") || page.path().equals(INDEX))
                .toList();
    }

    @Test
    void everyMemberThatIsNamedExists() throws IOException {
        List<Class<?>> types = Exported.types();
        List<Class<?>> known = Stream.concat(types.stream(), Stream.of(Double.class, Math.class, System.class))
                .toList();
        List<String> missing = new ArrayList<>();
        int checked = 0;
        for (Page page : functionPages()) {
            for (MatchResult span : Page.matches("`([^`]+)`", page.prose())) {
                for (MatchResult use : Page.matches("\\b([A-Z]\\w+)\\.(\\w+)(?:\\(([^()]*)\\))?", span.group(1))) {
                    checked++;
                    if (known.stream()
                            .noneMatch(type -> type.getSimpleName().equals(use.group(1))
                                    && has(type, use.group(2), use.group(3)))) {
                        missing.add(page.path() + ": " + use.group());
                    }
                }
                // An accessor, such as `rcond()`. Octave's calls have a space before the bracket.
                for (MatchResult use : Page.matches("^(\\w+)\\(\\)", span.group(1))) {
                    if (types.stream().noneMatch(type -> has(type, use.group(1), ""))) {
                        missing.add(page.path() + ": " + use.group());
                    }
                }
            }
        }
        assertEquals(List.of(), missing);
        assertTrue(checked > 300, "only " + checked + " names were found");
    }

    private static boolean has(Class<?> type, String member, String arguments) {
        return Stream.of(type.getMethods())
                        .anyMatch(method -> method.getName().equals(member) && takes(method, arguments))
                || Stream.of(type.getFields()).anyMatch(field -> field.getName().equals(member))
                || Stream.of(type.getClasses())
                        .anyMatch(nested -> nested.getSimpleName().equals(member));
    }

    private static boolean takes(Method method, String arguments) {
        if (arguments == null) {
            return true;
        }
        int count = arguments.isEmpty() ? 0 : arguments.split(",", -1).length;
        return method.isVarArgs() ? count >= method.getParameterCount() - 1 : count == method.getParameterCount();
    }

    @Test
    void theIndexLeadsFromEveryFunctionOfCallToATableThatHasIt() throws IOException {
        StringWriter list = new StringWriter();
        assertEquals(
                0,
                new CommandLine(new CallCommand()).setOut(new PrintWriter(list)).execute("--list"));
        List<String> names =
                List.of(list.toString().replaceAll("(?m)^.*: ", "").trim().split("\\s+", -1));
        assertTrue(names.contains("mldivide"), names.toString());

        List<String> found = new ArrayList<>();
        for (MatchResult row : Page.matches(
                "(?m)^\\| \\[.*]\\((functions/.*)\\) \\|.*\\|(.*)\\|$",
                Page.read(INDEX).text())) {
            String table = Page.read(INDEX.resolveSibling(row.group(1))).octaveColumn();
            for (MatchResult name : Page.matches("`(\\w+)`", row.group(2))) {
                assertFalse(
                        Page.matches("\\b" + name.group(1) + "\\b", table).isEmpty(),
                        name.group() + " is not in " + row.group(1));
                found.add(name.group(1));
            }
        }
        assertEquals(
                List.of(), names.stream().filter(name -> !found.contains(name)).toList());
    }

    @Test
    void everyRelativeLinkResolves() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Page page : Page.all()) {
            for (MatchResult link : Page.matches(
                    "]\\((?!\\w+:)([^)#\\s]*)(?:#([^)]*))?\\)", page.prose().replaceAll("`[^`]*`", ""))) {
                Path target =
                        link.group(1).isEmpty() ? page.path() : page.path().resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null
                                && !Page.read(target).anchors().contains(link.group(2)))) {
                    broken.add(page.path() + ": " + link.group());
                }
            }
        }
        assertEquals(List.of(), broken);
    }
}
