package dev.backslash.robust;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.bindings.Pool;
import dev.backslash.factor.Factor;
import dev.backslash.matrix.Matrix;
import dev.backslash.runtime.Natives;
import dev.backslash.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The threads that share one computation, and how they get on with the rest of the process. */
class PoolTest {
    private static final String VARIABLE = "OPENBLAS_NUM_THREADS";

    /** native/pool/check.c stalls every worker, and keeps the pool busy while another thread computes. */
    static class SelfTest {
        public static void main(String[] arguments) {
            for (int threads : new int[] {1, 2, 3, 7, 64}) {
                Natives.setThreads(threads);
                assertEquals(0, Pool.backslash_pool_check(), threads + " threads");
            }
            assertEquals(1, Pool.backslash_pool_serves_openblas());
        }
    }

    @Test
    void neitherAStalledWorkerNorABusyPoolHoldsUpAComputationOrChangesItsBits() {
        ChildJvm.run(Programs.QUICK_START, SelfTest.class).clean();
    }

    /** Prints the thread count, and the variable as Java and a child process see it. */
    static class Census {
        public static void main(String[] arguments) throws Exception {
            int threads = Natives.threads();
            Factor.lu(randomDense(ElementType.DOUBLE, 300, 300, 1));
            awaitThreads(threads - 1);
            Natives.setThreads(5);
            awaitThreads(4);
            Natives.setThreads(1);
            awaitThreads(0);
            byte[] inherited = new ProcessBuilder("sh", "-c", "printf %s ${" + VARIABLE + "-null}")
                    .start()
                    .getInputStream()
                    .readAllBytes();
            System.out.print(
                    threads + " " + System.getenv(VARIABLE) + " " + new String(inherited, StandardCharsets.UTF_8));
        }

        /** A thread of OpenBLAS's would bear the name of the loader's, which started it. */
        private static void awaitThreads(int workers) throws InterruptedException {
            while (threadsNamed("backslash-pool") != workers || threadsNamed("backslash-load") != 0) {
                Thread.sleep(10);
            }
        }

        private static int threadsNamed(String prefix) {
            int count = 0;
            for (File task : Objects.requireNonNull(new File("/proc/self/task").listFiles())) {
                try {
                    count += Files.readString(task.toPath().resolve("comm")).startsWith(prefix) ? 1 : 0;
                } catch (IOException ended) {
                    // It ended after the listing.
                }
            }
            return count;
        }
    }

    @ParameterizedTest
    @CsvSource({"1, , 1", "1, 16, 1", "2, 1, 1", "2, , 2"})
    void theQuotaSizesThePoolAndTheEnvironmentStaysAsItWas(int quota, String variable, int expected) {
        ProcessBuilder child = ChildJvm.command(with("-XX:ActiveProcessorCount=" + quota), Census.class);
        child.environment().keySet().removeIf(name -> name.endsWith("_NUM_THREADS"));
        if (variable != null) {
            child.environment().put(VARIABLE, variable);
        }
        int threads = Math.min(expected, Runtime.getRuntime().availableProcessors());
        assertEquals(
                threads + " " + variable + " " + variable,
                ChildJvm.start(child).finish().clean());
    }

    static class Forking {
        public static void main(String[] arguments) throws Exception {
            Natives.setThreads(Integer.parseInt(arguments[0]));
            Matrix a = randomDense(ElementType.DOUBLE, 400, 400, 1);
            Matrix b = randomDense(ElementType.DOUBLE, 400, 400, 2);
            Matrix product = a.times(b);
            Matrix u = Factor.lu(b).u();
            AtomicBoolean forking = new AtomicBoolean(true);
            Programs.runAll(
                    List.of(
                            () -> repeat(forking, () -> assertClose(product, a.times(b))),
                            () -> repeat(
                                    forking,
                                    () -> assertIdentical(u, Factor.lu(b).u())),
                            () -> fork(forking)),
                    _ -> Thread.ofPlatform());
        }

        private static void repeat(AtomicBoolean condition, Runnable work) {
            do {
                work.run();
            } while (condition.get());
        }

        private static void fork(AtomicBoolean forking) {
            try {
                for (int k = 0; k < 20; k++) {
                    assertEquals(0, new ProcessBuilder("true").start().waitFor());
                }
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            } finally {
                forking.set(false);
            }
        }
    }

    @Test
    void aForkDisturbsNoComputation() {
        for (String threads : List.of("2", "64")) {
            ChildJvm.run(with("-Djdk.lang.Process.launchMechanism=FORK"), Forking.class, threads)
                    .clean();
        }
    }

    /** native/pool/openblas.c and pool.h give the reasons. */
    @Test
    void nothingCallsARoutineThatThePoolCannotRun() throws IOException {
        Pattern forbidden =
                Pattern.compile("(LAPACKE|cblas)_[sdcz](getrf|[sc]?gesvx?|[sh]bmv|pbrfs|pbsvx|gemm3m)(_work)?\\b");
        assertTrue(forbidden.matcher("LAPACKE_dgetrf_work(").find());
        try (Stream<Path> files = Files.walk(Path.of("src/core/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertFalse(forbidden.matcher(Files.readString(file)).find(), file::toString);
            }
        }
    }

    private static List<String> with(String option) {
        return Stream.concat(Programs.QUICK_START.stream(), Stream.of(option)).toList();
    }
}
