package dev.backslash.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The folder of public test data that BACKSLASH_DATA names. A test that asks for it is skipped if there is none. */
public final class PublicData {
    private PublicData() {}

    public static Path folder(String name) {
        String root = System.getenv("BACKSLASH_DATA");
        assumeTrue(root != null && !root.isEmpty(), "BACKSLASH_DATA is not set");
        return Path.of(root, name);
    }

    /** The rows of the folder's INDEX.tsv, by column name. */
    public static List<Map<String, String>> index(String name) throws IOException {
        List<String> lines = Files.readAllLines(folder(name).resolve("INDEX.tsv"));
        String[] header = lines.getFirst().split("\t", -1);
        List<Map<String, String>> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] fields = line.split("\t", -1);
            Map<String, String> row = new LinkedHashMap<>();
            for (int k = 0; k < header.length; k++) {
                row.put(header[k], k < fields.length ? fields[k] : "");
            }
            rows.add(row);
        }
        return rows;
    }
}
