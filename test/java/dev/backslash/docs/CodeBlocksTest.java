package dev.backslash.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.api.Exported;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each block of Java in the manual is the body of a method, after any imports of its own. */
class CodeBlocksTest {
    private static final List<String> JDK_PACKAGES =
            List.of("java.lang.foreign", "java.nio.file", "java.util", "java.util.function", "java.util.stream");

    @Test
    void everyBlockCompilesAndRuns(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("examples"));
        for (String name : List.of("examples/cantilever.mtx", "examples/cantilever-load.mtx")) {
            Files.copy(Path.of(name), folder.resolve(name));
        }
        List<Path> sources = new ArrayList<>();
        for (Page page : Page.all()) {
            for (MatchResult block : page.javaBlocks()) {
                long line = page.text().substring(0, block.start()).lines().count() + 1;
                String name = page.path().toString().replaceAll("\\W", "_") + "_line" + line;
                sources.add(Files.writeString(folder.resolve(name + ".java"), program(name, block.group(1))));
            }
        }
        assertTrue(sources.size() >= 20, "only " + sources.size() + " blocks were found");
        assertEquals(sources.size(), Programs.run(sources, folder).size());
    }

    /** A block that declares {@code void main()} is a compact source file, and is run through that. */
    private static String program(String name, String block) {
        String imports = Stream.concat(
                        Stream.concat(Exported.packages().stream(), JDK_PACKAGES.stream())
                                .map(each -> "import " + each + ".*;"),
                        block.lines().filter(line -> line.startsWith("import ")))
                .collect(Collectors.joining("\n"));
        String code = block.replaceAll("(?m)^import .*", "");
        String main = "public static void main(String[] commandLine) throws Exception {\n%s\n}\n";
        String members = code.contains("void main()")
                ? code + main.formatted("new " + name + "().main();")
                : main.formatted(code);
        return imports + "\npublic class " + name + " {\n" + members + "}\n";
    }
}
