package dev.backslash.internal.load;

import static dev.backslash.bindings.Cblas.openblas_get_num_threads;
import static dev.backslash.bindings.Cblas.openblas_set_num_threads;
import static dev.backslash.bindings.Guards.backslash_set_memory_limit;

import dev.backslash.NativeException;
import dev.backslash.bindings.Libc;
import dev.backslash.internal.Uninterruptibly;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Loads the bundle, once. Nothing may touch the bindings before {@link #require} has returned. */
public final class NativeLibraries {
    static final String ROOT = "libbackslash.so";
    private static final String OVERRIDE = "backslash.natives";
    private static final int RTLD_NOW = 2;
    private static final int RTLD_DEEPBIND = 8;

    private NativeLibraries() {}

    /** Holds the outcome, so that a failure is reported in the same words each time. */
    private record Outcome(
            @Nullable Path directory, @Nullable NativeException failure) {
        static final Outcome ONLY = attempt();
    }

    /** Loads the bundle if need be, and returns its folder. */
    public static Path require() {
        Path directory = Outcome.ONLY.directory();
        if (directory == null) {
            NativeException failure = Objects.requireNonNull(Outcome.ONLY.failure());
            throw new NativeException("cannot load the native libraries: " + failure.getMessage(), failure.getCause());
        }
        return directory;
    }

    private static Outcome attempt() {
        // The dynamic linker's error text is per thread, and the caller's stack may be nearly full.
        FutureTask<Path> loading = new FutureTask<>(NativeLibraries::load);
        Thread.ofPlatform()
                .name("backslash-loader")
                .daemon()
                .stackSize(16 << 20)
                .start(loading);
        try {
            return new Outcome(Uninterruptibly.get(loading), null);
        } catch (NativeException e) {
            return new Outcome(null, e);
        } catch (RuntimeException | LinkageError e) {
            Throwable cause = e instanceof ExceptionInInitializerError && e.getCause() != null ? e.getCause() : e;
            String advice = cause instanceof IllegalCallerException
                    ? "native access is denied. Start Java with --enable-native-access=" + moduleName()
                    : cause.toString();
            return new Outcome(null, new NativeException(advice, cause));
        }
    }

    private static String moduleName() {
        return Objects.requireNonNullElse(NativeLibraries.class.getModule().getName(), "ALL-UNNAMED");
    }

    private static Path load() {
        String override = System.getProperty(OVERRIDE);
        Path directory = override == null
                ? loadFromJar()
                : loadOverride(Path.of(override).toAbsolutePath());
        backslash_set_memory_limit(MachineMemory.limit());
        // OpenBLAS counts the machine's cores; the JVM also knows a container's quota.
        openblas_set_num_threads(
                Math.min(openblas_get_num_threads(), Runtime.getRuntime().availableProcessors()));
        return directory;
    }

    private static Path loadOverride(Path directory) {
        try {
            open(directory.resolve(ROOT));
            return directory;
        } catch (IOException e) {
            throw new NativeException(
                    e.getMessage() + ". -D" + OVERRIDE + " must name a folder that holds " + ROOT
                            + " and the rest of the bundle; leave it out to use the bundle in the jar",
                    e);
        }
    }

    private static Path loadFromJar() {
        Bundle bundle = Bundle.fromClassPath();
        List<String> failures = new ArrayList<>();
        for (Path cache : PrivateFolders.candidates()) {
            try {
                Path directory = bundle.unpackInto(PrivateFolders.prepare(cache));
                open(directory.resolve(ROOT));
                return directory;
            } catch (IOException e) {
                failures.add(cache + ": " + (e.getClass() == IOException.class ? e.getMessage() : e));
            }
        }
        String reasons = String.join("; ", failures);
        throw new NativeException(reasons
                + (reasons.contains("GLIBC_")
                        ? ". The bundle was built for a newer C library: build Backslash on this system"
                        : ". Set -D" + PrivateFolders.PROPERTY
                                + " to a folder of your own that is writable and not mounted noexec"));
    }

    /** Binds every symbol at once, so that a library loaded later cannot take one over. */
    private static void open(Path library) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            int mode = RTLD_NOW | (rivalIsLoaded(arena) ? RTLD_DEEPBIND : 0);
            Libc.dlerror(); // links this call now; linking it later would clear the error
            if (Libc.dlopen(arena.allocateFrom(library.toString()), mode).address() == 0) {
                MemorySegment reason = Libc.dlerror();
                throw new IOException(reason.address() == 0 ? "cannot open " + library : reason.getString(0));
            }
        }
    }

    /**
     * Whether a library that is visible to all defines the bundle's symbols. Only then is deep binding used, since it also
     * bypasses a preloaded malloc.
     */
    private static boolean rivalIsLoaded(Arena arena) {
        for (String symbol : List.of(
                "dgemm_",
                "dgetrf_",
                "xerbla_",
                "cblas_dgemm",
                "GOMP_parallel",
                "SuiteSparse_malloc",
                "METIS_NodeND",
                "dsaupd_",
                "cs_dl_malloc")) {
            if (Libc.dlsym(MemorySegment.NULL, arena.allocateFrom(symbol)).address() != 0) {
                return true;
            }
        }
        return false;
    }
}
