package dev.backslash.internal.load;

import dev.backslash.bindings.Libc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** Folders on Linux and macOS that no other user can have written to: code is loaded from them. */
final class PrivateFolders {
    private static final int WRITABLE_BY_OTHERS = 0022;
    private static final int STICKY = 01000;

    private PrivateFolders() {}

    /** A folder among the user's caches, and then a temporary one. */
    static List<Path> candidates(Path caches) {
        Path preferred = caches.resolve("backslash");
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
