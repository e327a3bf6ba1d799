package dev.backslash.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The exported surface, found from the module's declaration and the sources. */
public final class Exported {
    private static final Path SOURCES = Path.of("src/core/java");

    private Exported() {}

    public static List<String> packages() {
        try {
            return Pattern.compile("exports ([\\w.]+);")
                    .matcher(Files.readString(SOURCES.resolve("module-info.java")))
                    .results()
                    .map(match -> match.group(1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Nested ones too. */
    public static List<Class<?>> types() {
        List<Class<?>> types = new ArrayList<>();
        for (String name : packages()) {
            try (Stream<Path> files = Files.list(SOURCES.resolve(name.replace('.', '/')))) {
                for (String file : files.map(path -> path.getFileName().toString())
                        .sorted()
                        .toList()) {
                    if (file.matches("\\w+\\.java")) {
                        addIfPublic(Class.forName(name + "." + file.replace(".java", "")), types);
                    }
                }
            } catch (IOException | ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
        return types;
    }

    static Path source(Class<?> type) {
        return SOURCES.resolve(type.getNestHost().getName().replace('.', '/') + ".java");
    }

    private static void addIfPublic(Class<?> type, List<Class<?>> types) {
        if (Modifier.isPublic(type.getModifiers())) {
            types.add(type);
            for (Class<?> nested : type.getDeclaredClasses()) {
                addIfPublic(nested, types);
            }
        }
    }
}
