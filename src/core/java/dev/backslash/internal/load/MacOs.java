package dev.backslash.internal.load;

import java.io.IOException;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.List;

/** macOS, where each library names the one that its symbols come from. */
final class MacOs implements OperatingSystem {
    @Override
    public String rootLibrary() {
        return "libbackslash.dylib";
    }

    @Override
    public List<Path> caches() {
        return PrivateFolders.candidates(Path.of(System.getProperty("user.home"), "Library", "Caches"));
    }

    @Override
    public Path prepare(Path folder) throws IOException {
        return PrivateFolders.prepare(folder);
    }

    @Override
    public SymbolLookup open(Path folder) throws IOException {
        return OperatingSystem.library(folder.resolve(rootLibrary()));
    }
}
