package dev.backslash.solve;

import dev.backslash.matrix.Matrix;
import java.util.LinkedHashMap;
import java.util.Map;

/** A matrix for each branch of the selection trees, for tests in other packages. */
public final class Branches {
    private Branches() {}

    public static Map<String, Matrix> byName() {
        Map<String, Matrix> matrices = new LinkedHashMap<>();
        Systems.all().forEach(branch -> matrices.put(branch + " " + branch.a().rows(), branch.a()));
        return matrices;
    }
}
