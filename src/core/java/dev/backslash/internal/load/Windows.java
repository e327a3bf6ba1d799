package dev.backslash.internal.load;

import java.io.IOException;
import java.lang.foreign.SymbolLookup;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Windows, where a user's local and temporary folders are private from the start. */
final class Windows implements OperatingSystem {
    /** The name holds the release, since Windows takes any loaded DLL of the name that it wants. */
    private static final String OPENBLAS = "backslash_openblas*.dll";

    @Override
    public String rootLibrary() {
        return "backslash.dll";
    }

    @Override
    public List<Path> caches() {
        String local = System.getenv("LOCALAPPDATA");
        Path temporary =
                Path.of(System.getProperty("java.io.tmpdir"), "backslash").toAbsolutePath();
        return local != null && Path.of(local).isAbsolute()
                ? List.of(Path.of(local, "backslash"), temporary)
                : List.of(temporary);
    }

    @Override
    public Path prepare(Path folder) throws IOException {
        return Files.createDirectories(folder).toRealPath();
    }

    /** Windows does not look beside a DLL for those that it needs, so OpenBLAS is opened first. */
    @Override
    public SymbolLookup open(Path folder) throws IOException {
        try (DirectoryStream<Path> matches = Files.newDirectoryStream(folder, OPENBLAS)) {
            for (Path file : matches) {
                SymbolLookup openBlas = OperatingSystem.library(file);
                return OperatingSystem.library(folder.resolve(rootLibrary())).or(openBlas);
            }
        }
        throw new NoSuchFileException(folder.toString(), null, "it holds no " + OPENBLAS);
    }
}
