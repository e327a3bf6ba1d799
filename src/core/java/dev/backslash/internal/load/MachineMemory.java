package dev.backslash.internal.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How much memory this process could have at most. */
public final class MachineMemory {
    private static final long LIMIT = Math.min(physical(), container());

    private MachineMemory() {}

    /** The machine's memory and swap, or the container's limit if that is less. */
    public static long limit() {
        return LIMIT;
    }

    private static long physical() {
        long bytes = 0;
        for (String line : lines(Path.of("/proc/meminfo"))) {
            if (line.startsWith("MemTotal:") || line.startsWith("SwapTotal:")) {
                bytes += 1024
                        * Long.parseLong(line.substring(line.indexOf(':') + 1, line.length() - 2)
                                .strip());
            }
        }
        return bytes > 0 ? bytes : Long.MAX_VALUE / 4;
    }

    /** The least limit of this process's control group and those above it, in version 2 or 1. */
    private static long container() {
        long least = Long.MAX_VALUE;
        for (String line : lines(Path.of("/proc/self/cgroup"))) {
            String[] fields = line.split(":", 3);
            if (fields.length == 3 && (fields[1].isEmpty() || fields[1].equals("memory"))) {
                String file = fields[1].isEmpty() ? "memory.max" : "memory.limit_in_bytes";
                for (Path group = Path.of(fields[2]); group != null; group = group.getParent()) {
                    for (String value : lines(Path.of("/sys/fs/cgroup", fields[1], group.toString(), file))) {
                        least = value.equals("max") ? least : Math.min(least, Long.parseLong(value.strip()));
                    }
                }
            }
        }
        return least;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException absent) {
            return List.of();
        }
    }
}
