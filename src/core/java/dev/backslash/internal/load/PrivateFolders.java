package dev.backslash.internal.load;

import dev.backslash.bindings.Libc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** Folders that no other user can have written to: code is loaded from them. */
final class PrivateFolders {
    static final String PROPERTY = "backslash.cache";
    private static final int WRITABLE_BY_OTHERS = 0022;
    private static final int STICKY = 01000;

    private PrivateFolders() {}

    /** Where to keep the bundle, best first. */
    static List<Path> candidates() {
        String chosen = System.getProperty(PROPERTY);
        if (chosen != null) {
            return List.of(Path.of(chosen).toAbsolutePath());
        }
        String caches = System.getenv("XDG_CACHE_HOME");
        Path preferred = caches != null && caches.startsWith("/")
                ? Path.of(caches, "backslash")
                : Path.of(System.getProperty("user.home"), ".cache", "backslash");
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"), "backslash-" + Libc.geteuid())
                .toAbsolutePath();
        // A user without an account has the home "?".
        return preferred.isAbsolute() ? List.of(preferred, temporary) : List.of(temporary);
    }

    /** Creates the folder if need be and returns its real path, having checked it and every folder above it. */
    static Path prepare(Path folder) throws IOException {
        Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        Path real = folder.toRealPath();
        for (Path step = real; step != null; step = step.getParent()) {
            int owner = (Integer) Files.getAttribute(step, "unix:uid");
            int mode = (Integer) Files.getAttribute(step, "unix:mode");
            boolean shielded = !step.equals(real) && (mode & STICKY) != 0;
            if (owner != 0 && owner != Libc.geteuid()) {
                throw new IOException(step + " belongs to another user");
            }
            if ((mode & WRITABLE_BY_OTHERS) != 0 && !shielded) {
                throw new IOException(step + " can be written by other users");
            }
        }
        return real;
    }
}
