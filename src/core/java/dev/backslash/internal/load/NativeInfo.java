package dev.backslash.internal.load;

import static dev.backslash.bindings.Arpack.backslash_arpack_version;
import static dev.backslash.bindings.Cblas.openblas_get_config;
import static dev.backslash.bindings.Cblas.openblas_get_corename;
import static dev.backslash.bindings.Guards.backslash_suitesparse_version;
import static dev.backslash.bindings.Lapacke.LAPACKE_ilaver;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the loaded libraries say of themselves. */
public final class NativeInfo {
    private NativeInfo() {}

    public static Map<String, String> versions() {
        NativeLibraries.require();
        Map<String, String> versions = new LinkedHashMap<>();
        versions.put("OpenBLAS", openblas_get_config().getString(0).split(" ", -1)[1]);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment parts = arena.allocate(JAVA_INT, 3);
            LAPACKE_ilaver(parts, parts.asSlice(4), parts.asSlice(8));
            int[] lapack = parts.toArray(JAVA_INT);
            versions.put("LAPACK", lapack[0] + "." + lapack[1] + "." + lapack[2]);
        }
        versions.put("SuiteSparse", backslash_suitesparse_version().getString(0));
        versions.put("ARPACK-NG", backslash_arpack_version().getString(0));
        return Collections.unmodifiableMap(versions);
    }

    public static String kernel() {
        NativeLibraries.require();
        return openblas_get_corename().getString(0);
    }
}
