package dev.backslash.internal.load;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Reads a platform's bundle from the class path or the module path. */
final class NativesJar {
    private NativesJar() {}

    static InputStream open(Platform platform, String file) throws IOException {
        String name = "dev/backslash/natives/" + platform + "/" + file;
        InputStream stream = NativesJar.class.getClassLoader().getResourceAsStream(name);
        return stream != null ? stream : fromModulePath(platform.module(), name);
    }

    /** A user may leave a platform's module out, so none is required, and Java does not resolve it. */
    private static InputStream fromModulePath(String module, String name) throws IOException {
        String path = System.getProperty("jdk.module.path");
        Optional<ModuleReference> found = path == null
                ? Optional.empty()
                : ModuleFinder.of(Arrays.stream(path.split(File.pathSeparator))
                                .map(Path::of)
                                .toArray(Path[]::new))
                        .find(module);
        if (found.isEmpty()) {
            throw new NoSuchFileException(name);
        }
        try (ModuleReader reader = found.get().open();
                InputStream content = reader.open(name).orElseThrow(() -> new NoSuchFileException(name))) {
            return new ByteArrayInputStream(content.readAllBytes());
        }
    }
}
