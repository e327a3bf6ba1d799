package dev.backslash.internal.load;

import dev.backslash.NativeException;
import java.lang.foreign.Linker;
import java.util.Locale;

/** A system and processor that has a bundle. */
public enum Platform {
    LINUX_X86_64("linux-x86_64"),
    LINUX_AARCH64("linux-aarch64"),
    WINDOWS_X86_64("windows-x86_64"),
    MACOS_AARCH64("macos-aarch64");

    private final String label;

    Platform(String label) {
        this.label = label;
    }

    /** The platform of this JVM. Throws if it is none of these. */
    static Platform current() {
        return named(currentName());
    }

    /** What this JVM runs on, whether or not it is supported. */
    public static String currentName() {
        String system = System.getProperty("os.name");
        boolean otherLibc = system.equals("Linux")
                && Linker.nativeLinker()
                        .defaultLookup()
                        .find("gnu_get_libc_version")
                        .isEmpty();
        return name(system, System.getProperty("os.arch"), otherLibc);
    }

    /** The name for the values of {@code os.name} and {@code os.arch}. */
    public static String name(String system, String processor, boolean musl) {
        String family = system.startsWith("Windows")
                ? "windows"
                : system.startsWith("Mac") ? "macos" : system.toLowerCase(Locale.ROOT);
        return family
                + (musl ? "-musl-" : "-")
                + switch (processor) {
                    case "amd64" -> "x86_64";
                    case "arm64" -> "aarch64";
                    default -> processor;
                };
    }

    /** Throws, naming those that are supported, for any other name. */
    public static Platform named(String name) {
        for (Platform platform : values()) {
            if (platform.label.equals(name)) {
                return platform;
            }
        }
        throw new NativeException("there is no bundle for " + name + ". Backslash supports linux-x86_64 and"
                + " linux-aarch64 with glibc 2.34 or newer, and as previews windows-x86_64 and macos-aarch64"
                + (name.contains("-musl-") ? ". Alpine has musl instead of glibc: use an image such as Debian's" : ""));
    }

    /** Whether the bundle of this name has never been run on a JVM by those who build it. */
    public static boolean isPreview(String name) {
        return name.equals(WINDOWS_X86_64.label) || name.equals(MACOS_AARCH64.label);
    }

    /** The Maven artifact that holds the bundle. */
    String artifact() {
        return this == LINUX_X86_64 ? "backslash-natives" : "backslash-natives-" + label;
    }

    /** The module of that artifact. */
    String module() {
        return this == LINUX_X86_64 ? "dev.backslash.natives" : "dev.backslash.natives." + label.replace('-', '_');
    }

    @Override
    public String toString() {
        return label;
    }
}
