package dev.backslash;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.backslash.solve.Solve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The order of the packages, which docs/architecture.md describes. */
class ArchitectureTest {
    private static final List<String> ORDER = List.of(
            "",
            "internal",
            "runtime",
            "matrix",
            "random",
            "io",
            "factor",
            "solve",
            "spectral",
            "norm",
            "iterative",
            "fit",
            "function",
            "cli");

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(location -> isSource(location.asURI().toString()))
            .importPackages("dev.backslash");

    private static boolean isSource(String uri) {
        String name = uri.substring(uri.lastIndexOf("dev/backslash/")).replaceAll("(\\$.*)?\\.class$", ".java");
        return Files.exists(Path.of("src/core/java", name)) || Files.exists(Path.of("src/cli/java", name));
    }

    private static String layer(JavaClass type) {
        return type.getPackageName().replaceFirst("dev\\.backslash\\.?", "").replaceFirst("\\..*", "");
    }

    private static boolean isExported(JavaClass type) {
        return type.getPackageName().startsWith("dev.backslash")
                && !type.getPackageName().matches(".*\\.(internal|bindings|cli).*");
    }

    @Test
    void aPackageUsesOnlyEarlierOnes() {
        List<String> violations = new ArrayList<>();
        for (JavaClass type : LIBRARY) {
            assertTrue(ORDER.contains(layer(type)), type + " is in no known package");
            type.getDirectDependenciesFromSelf().stream()
                    .filter(use -> use.getTargetClass().getPackageName().startsWith("dev.backslash"))
                    .filter(use -> ORDER.indexOf(layer(use.getTargetClass())) > ORDER.indexOf(layer(type)))
                    .forEach(use -> violations.add(use.getDescription()));
        }
        assertTrue(LIBRARY.contain(Solve.class));
        assertEquals(List.of(), violations);
    }

    @Test
    void onlyTheInternalPackagesTouchTheBindings() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.backslash.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.backslash.bindings")
                .check(LIBRARY);
    }

    @Test
    void exportedSignaturesNameNoInternalType() {
        List<String> leaks = LIBRARY.stream()
                .filter(type -> isExported(type) && isVisible(type))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(member -> member.getAllInvolvedRawTypes().stream()
                        .anyMatch(used -> used.getPackageName().startsWith("dev.backslash")
                                && !(isExported(used) && isVisible(used))))
                .map(member -> member.getFullName())
                .toList();
        assertEquals(List.of(), leaks);
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
    }

    @Test
    void theModuleExportsEveryPackageButTheInternalOnes() throws IOException {
        Set<String> declared = Pattern.compile("exports ([\\w.]+);")
                .matcher(Files.readString(Path.of("src/core/java/module-info.java")))
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
        assertEquals(
                LIBRARY.stream()
                        .filter(ArchitectureTest::isExported)
                        .map(JavaClass::getPackageName)
                        .collect(Collectors.toCollection(TreeSet::new)),
                declared);
    }
}
