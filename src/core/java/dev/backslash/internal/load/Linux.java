package dev.backslash.internal.load;

import java.io.IOException;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.List;

/** Linux, where a library that is visible to all can take over another's symbols. */
final class Linux implements OperatingSystem {
    private static final int RTLD_DEEPBIND = 8;

    @Override
    public String rootLibrary() {
        return "libbackslash.so";
    }

    @Override
    public List<Path> caches() {
        String caches = System.getenv("XDG_CACHE_HOME");
        return PrivateFolders.candidates(
                caches != null && caches.startsWith("/")
                        ? Path.of(caches)
                        : Path.of(System.getProperty("user.home"), ".cache"));
    }

    @Override
    public Path prepare(Path folder) throws IOException {
        return PrivateFolders.prepare(folder);
    }

    /** Deep binding is used only against a rival, since it also bypasses a preloaded malloc. */
    @Override
    public SymbolLookup open(Path folder) throws IOException {
        return LinuxLibrary.open(folder.resolve(rootLibrary()), rivalIsLoaded() ? RTLD_DEEPBIND : 0);
    }

    private static boolean rivalIsLoaded() {
        for (String symbol : List.of("dgemm_", "dgetrf_", "xerbla_", "cblas_dgemm", "LAPACKE_xerbla")) {
            if (LinuxLibrary.GLOBAL.find(symbol).isPresent()) {
                return true;
            }
        }
        return false;
    }
}
