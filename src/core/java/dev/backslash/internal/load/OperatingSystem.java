package dev.backslash.internal.load;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.List;

/** What differs between systems in keeping and opening a bundle. */
sealed interface OperatingSystem permits Linux, MacOs, Windows {
    /** An unknown system is taken for Linux, so that a bundle of the user's own has a chance there. */
    static OperatingSystem current() {
        String name = System.getProperty("os.name");
        return name.startsWith("Windows") ? new Windows() : name.startsWith("Mac") ? new MacOs() : new Linux();
    }

    /** The file name of the library that Java opens. */
    String rootLibrary();

    /** Where to keep the bundle, best first. */
    List<Path> caches();

    /** Creates a folder that code may be loaded from, if need be, and returns its real path. */
    Path prepare(Path folder) throws IOException;

    /** Opens the bundle in that folder, for good. The lookup finds its symbols and no other bundle's. */
    SymbolLookup open(Path folder) throws IOException;

    /** Opens one library in Java's own way, for good. */
    static SymbolLookup library(Path file) throws IOException {
        try {
            return SymbolLookup.libraryLookup(file, Arena.global());
        } catch (IllegalArgumentException e) {
            throw new IOException("cannot open " + file, e);
        }
    }
}
