package dev.backslash.internal.load;

import dev.backslash.NativeException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.CRC32C;

/** The shared libraries in the natives jar, and their copy on disk. */
final class Bundle {
    private static final String CHECKSUMS = "checksums.txt";

    private final String folder;
    private final String digest;
    private final List<String> names;

    private Bundle(String folder, List<String> manifest) {
        this.folder = folder;
        this.digest = manifest.getFirst();
        this.names = manifest.subList(1, manifest.size());
    }

    static Bundle fromClassPath() {
        String platform = System.getProperty("os.name").toLowerCase(Locale.ROOT) + "-"
                + System.getProperty("os.arch").replace("amd64", "x86_64");
        String folder = "dev/backslash/natives/" + platform + "/";
        try (InputStream manifest = resource(folder + "manifest.txt")) {
            return new Bundle(
                    folder,
                    new String(manifest.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .toList());
        } catch (IOException e) {
            throw new NativeException(
                    "there is no bundle for " + platform
                            + " on the class path. Backslash ships one for linux-x86_64, in"
                            + " dev.backslash:backslash-natives: add that jar, or set -Dbackslash.natives to a folder that"
                            + " holds a bundle",
                    e);
        }
    }

    private static InputStream resource(String name) throws IOException {
        InputStream stream = Bundle.class.getClassLoader().getResourceAsStream(name);
        if (stream == null) {
            throw new IOException(name + " is missing from the natives jar");
        }
        return stream;
    }

    /**
     * Returns a folder under {@code cache} with a sound copy. No lock is needed when several JVMs do this at once: each
     * file appears by an atomic rename, and all write the same bytes.
     */
    Path unpackInto(Path cache) throws IOException {
        Path directory = PrivateFolders.prepare(cache.resolve(digest));
        if (!isSound(directory)) {
            for (String name : names) {
                try (InputStream content = resource(folder + name)) {
                    replace(directory.resolve(name), content);
                }
            }
            replace(directory.resolve(CHECKSUMS), new java.io.ByteArrayInputStream(checksums(directory)));
        }
        return directory;
    }

    private boolean isSound(Path directory) {
        try {
            return Arrays.equals(Files.readAllBytes(directory.resolve(CHECKSUMS)), checksums(directory));
        } catch (IOException missingOrUnreadable) {
            return false;
        }
    }

    private byte[] checksums(Path directory) throws IOException {
        StringBuilder lines = new StringBuilder();
        byte[] buffer = new byte[1 << 16];
        for (String name : names) {
            CRC32C checksum = new CRC32C();
            try (InputStream in = new FileInputStream(directory.resolve(name).toFile())) {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    checksum.update(buffer, 0, count);
                }
            }
            lines.append(checksum.getValue()).append(' ').append(name).append('\n');
        }
        return lines.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static void replace(Path file, InputStream content) throws IOException {
        Path partial = Files.createTempFile(Objects.requireNonNull(file.getParent()), "partial-", null);
        try {
            try (OutputStream out = Files.newOutputStream(partial)) {
                content.transferTo(out);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
