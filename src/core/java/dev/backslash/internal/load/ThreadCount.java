package dev.backslash.internal.load;

import static dev.backslash.bindings.Pool.backslash_pool_set_threads;
import static dev.backslash.bindings.Pool.backslash_pool_start;
import static dev.backslash.bindings.Pool.backslash_pool_threads;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How many threads one computation may use: the size of the pool in {@code native/pool}. */
public final class ThreadCount {
    /** What OpenBLAS heeds, in its order. */
    private static final List<String> VARIABLES =
            List.of("OPENBLAS_NUM_THREADS", "OPENBLAS_DEFAULT_NUM_THREADS", "GOTO_NUM_THREADS", "OMP_NUM_THREADS");

    private static final String SPIN = "OPENBLAS_THREAD_TIMEOUT";

    private ThreadCount() {}

    /** Left to itself, OpenBLAS starts a thread for each of the machine's cores as it loads, whatever the quota. */
    static <T> T whileLoading(Supplier<T> loading) {
        // On macOS it keeps threads of its own, which would spin for 2^28 cycles beside the pool's after each routine.
        boolean shortenSpin = OperatingSystem.current() instanceof MacOs && System.getenv(SPIN) == null;
        return Environment.with(
                VARIABLES.getFirst(), "1", shortenSpin ? () -> Environment.with(SPIN, "24", loading) : loading);
    }

    /** Starts the pool, once the libraries are loaded. */
    static void start() {
        backslash_pool_start(initial(System.getenv(), Runtime.getRuntime().availableProcessors()));
    }

    /** The JVM's count of processors follows a container's quota. A variable can only lower it. */
    static int initial(Map<String, String> environment, int processors) {
        for (String variable : VARIABLES) {
            String value = environment.get(variable);
            if (value != null) {
                Matcher count = Pattern.compile("\\s*\\+?0*([1-9]\\d{0,8})").matcher(value);
                if (count.lookingAt()) {
                    return Math.min(Integer.parseInt(count.group(1)), processors);
                }
            }
        }
        return processors;
    }

    public static int get() {
        NativeLibraries.require();
        return backslash_pool_threads();
    }

    /** Only while no native routine runs. */
    public static void set(int count) {
        backslash_pool_set_threads(count);
    }
}
