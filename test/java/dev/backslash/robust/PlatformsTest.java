package dev.backslash.robust;

import static dev.backslash.testing.TestMatrices.poissonGrid;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.NativeException;
import dev.backslash.internal.load.MachineMemory;
import dev.backslash.internal.load.Platform;
import dev.backslash.runtime.Natives;
import dev.backslash.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The loader's branches for other platforms, in a JVM that is told it runs there, on this machine's libraries. */
class PlatformsTest {
    private static final List<String> WINDOWS = List.of("Windows 11", "amd64");
    private static final List<String> MAC = List.of("Mac OS X", "aarch64");

    @TempDir
    Path folder;

    /** Solves, and prints where the natives came from; or prints why it could not. */
    static class Load {
        public static void main(String[] arguments) {
            // On the command line, these would also change how the JVM calls C.
            System.setProperty("os.name", arguments[0]);
            System.setProperty("os.arch", arguments[1]);
            try {
                Programs.solveAndCheck(poissonGrid(2, 10));
                Programs.solveAndCheck(poissonGrid(2, 10).full());
                assertTrue(MachineMemory.limit() > 1 << 26 && MachineMemory.limit() < 1L << 50);
                System.out.print(Natives.directory());
            } catch (NativeException e) {
                System.out.print(e.getMessage());
            }
        }
    }

    /** Lays this machine's bundle out as another platform's jar. Each of {@code copies} is a new name and its file. */
    private void disguise(String platform, Map<String, String> copies) throws IOException {
        Path bundle = Files.createDirectories(folder.resolve("jar/dev/backslash/natives/" + platform));
        List<String> manifest = new ArrayList<>(List.of("digest"));
        try (Stream<Path> files = Files.list(Natives.directory())) {
            for (Path file : files.filter(f -> f.toString().endsWith(".so")).toList()) {
                manifest.add(file.getFileName().toString());
                Files.copy(file, bundle.resolve(manifest.getLast()));
            }
        }
        for (Map.Entry<String, String> copy : copies.entrySet()) {
            manifest.add(copy.getKey());
            Files.copy(Natives.directory().resolve(copy.getValue()), bundle.resolve(copy.getKey()));
        }
        Files.write(bundle.resolve("manifest.txt"), manifest);
    }

    private String load(List<String> platform, Map<String, String> environment, String... options) {
        ProcessBuilder builder = ChildJvm.command(List.of(), Load.class, platform.toArray(String[]::new));
        List<String> command = builder.command();
        command.removeIf(word -> word.startsWith("-Dbackslash.natives"));
        int classPath = command.indexOf("-cp") + 1;
        command.set(
                classPath,
                Stream.concat(
                                Stream.of(folder.resolve("jar").toString()),
                                Stream.of(command.get(classPath).split(File.pathSeparator)))
                        .filter(entry -> !entry.matches(".*(windows-x86_64|macos-aarch64).*"))
                        .collect(Collectors.joining(File.pathSeparator)));
        command.addAll(1, Programs.QUICK_START);
        command.addAll(1, List.of(options));
        builder.environment().putAll(environment);
        return ChildJvm.start(builder).finish().clean();
    }

    @Test
    void windowsUnpacksIntoLocalAppDataOrTheTemporaryFolder() throws IOException {
        disguise(
                "windows-x86_64",
                Map.of("backslash.dll", "libbackslash.so", "backslash_openblas_1.dll", "libbackslash_openblas.so"));
        assertEquals(
                folder.toRealPath() + "/local/backslash/digest",
                load(WINDOWS, Map.of("LOCALAPPDATA", folder + "/local")));
        assertEquals(
                folder.toRealPath() + "/backslash/digest",
                load(WINDOWS, Map.of("LOCALAPPDATA", ""), "-Djava.io.tmpdir=" + folder));
    }

    @Test
    void macOsUnpacksIntoTheUsersCaches() throws IOException {
        disguise("macos-aarch64", Map.of("libbackslash.dylib", "libbackslash.so"));
        assertEquals(
                folder.toRealPath() + "/Library/Caches/backslash/digest", load(MAC, Map.of(), "-Duser.home=" + folder));
    }

    @Test
    void aFolderWithoutABundleIsRefusedInTheSystemsOwnTerms() {
        String refusal = load(WINDOWS, Map.of(), "-Dbackslash.natives=" + folder);
        assertTrue(refusal.contains("must name a folder that holds backslash.dll"), refusal);
    }

    @Test
    void anExcludedPlatformNamesItsArtifact() {
        String refusal = load(MAC, Map.of());
        assertTrue(refusal.contains("dev.backslash:backslash-natives-macos-aarch64"), refusal);
    }

    @Test
    void anUnsupportedPlatformIsRefusedAtTheFirstUse() {
        String refusal = load(List.of("FreeBSD", "amd64"), Map.of());
        assertTrue(refusal.contains("there is no bundle for freebsd-x86_64. Backslash supports"), refusal);
    }

    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, LINUX_X86_64",
        "Linux, aarch64, LINUX_AARCH64",
        "Windows Server 2022, amd64, WINDOWS_X86_64",
        "Mac OS X, aarch64, MACOS_AARCH64"
    })
    void javasNamesAreUnderstood(String system, String processor, Platform expected) {
        assertEquals(expected, Platform.named(Platform.name(system, processor, false)));
    }

    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, true, Alpine",
        "Linux, aarch64, true, linux-musl-aarch64",
        "Linux, ppc64le, false, linux-ppc64le",
        "Windows 11, aarch64, false, windows-aarch64",
        "Mac OS X, x86_64, false, macos-x86_64"
    })
    void anyOtherPlatformIsToldWhatIsSupported(String system, String processor, boolean musl, String expected) {
        String refusal = assertThrows(
                        NativeException.class, () -> Platform.named(Platform.name(system, processor, musl)))
                .getMessage();
        assertTrue(refusal.contains(expected), refusal);
        for (Platform platform : Platform.values()) {
            assertTrue(refusal.contains(platform.toString()), refusal);
        }
    }
}
