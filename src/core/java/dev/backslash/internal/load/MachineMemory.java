package dev.backslash.internal.load;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How much memory this process could have at most. */
public final class MachineMemory {
    /** For tests: a folder that stands in for the one that holds /proc and /sys. */
    public static final String ROOT_PROPERTY = "backslash.test.root";

    private static final long UNKNOWN = Long.MAX_VALUE / 4;
    private static final long LIMIT = OperatingSystem.current() instanceof Linux
            ? limitUnder(Path.of(System.getProperty(ROOT_PROPERTY, "/")))
            : accordingToJava();

    private MachineMemory() {}

    /** The machine's memory and swap, or the container's limit if that is less. */
    public static long limit() {
        return LIMIT;
    }

    /** The limit that the files under {@code root} state. What is missing or cannot be understood sets none. */
    public static long limitUnder(Path root) {
        return Math.min(physical(root), container(root));
    }

    /** Slower to start than reading Linux's files. Windows counts its memory among its swap. */
    private static long accordingToJava() {
        try {
            var machine = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
            long memory = machine.getTotalMemorySize();
            long swap = machine.getTotalSwapSpaceSize();
            return OperatingSystem.current() instanceof Windows ? Math.max(memory, swap) : memory + swap;
        } catch (LinkageError _) {
            return UNKNOWN; // this runtime lacks jdk.management
        }
    }

    private static long physical(Path root) {
        long kibibytes = 0;
        for (String line : lines(root.resolve("proc/meminfo"))) {
            if (line.startsWith("MemTotal:") || line.startsWith("SwapTotal:")) {
                kibibytes += positive(line.substring(line.indexOf(':') + 1).replace("kB", ""), 0);
            }
        }
        return kibibytes > 0 ? 1024 * kibibytes : UNKNOWN;
    }

    /** The least limit of this process's control group and those above it, in version 2 or 1. */
    private static long container(Path root) {
        long least = UNKNOWN;
        for (String line : lines(root.resolve("proc/self/cgroup"))) {
            String[] fields = line.split(":", 3);
            if (fields.length < 3) {
                continue;
            }
            if (fields[1].isEmpty()) {
                least = Math.min(least, leastUpwards(root + "/sys/fs/cgroup", fields[2], "memory.max"));
            } else if (("," + fields[1] + ",").contains(",memory,")) {
                least = Math.min(
                        least, leastUpwards(root + "/sys/fs/cgroup/memory", fields[2], "memory.limit_in_bytes"));
            }
        }
        return least;
    }

    /** A container often sees its own group at the mount point, under the host's name for it. */
    private static long leastUpwards(String mount, String group, String file) {
        long least = UNKNOWN;
        for (int end = group.length(); end >= 0; end = group.lastIndexOf('/', end - 1)) {
            try {
                for (String value : lines(Path.of(mount, group.substring(0, end), file))) {
                    least = Math.min(least, positive(value, UNKNOWN));
                }
            } catch (java.nio.file.InvalidPathException _) {
                // The locale cannot spell this group's name; those above it still count.
            }
        }
        return least;
    }

    private static long positive(String text, long otherwise) {
        try {
            long value = Long.parseLong(text.strip());
            return value > 0 ? value : otherwise;
        } catch (NumberFormatException _) {
            return otherwise;
        }
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException absent) {
            return List.of();
        }
    }
}
