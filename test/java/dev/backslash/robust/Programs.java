package dev.backslash.robust;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertSolves;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.backslash.ElementType;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.solve.Solve;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** What the programs in this package's child JVMs share. */
final class Programs {
    /** Options for a JVM that lives for seconds. */
    static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private Programs() {}

    /** A small matrix with so much fill under AMD that CHOLMOD tries METIS. */
    static Matrix orderedByMetis() {
        Matrix s = randomSparse(ElementType.DOUBLE, 2400, 2400, 6, 1);
        return s.plus(s.transpose()).plus(Matrices.speye(2400).times(50));
    }

    /** Equal but for rounding, which the thread count and the alignment of the operands may change. */
    static void assertSame(Families.Job job, Matrix expected, Matrix actual) {
        assertAll(job.name(), () -> assertClose(expected, actual));
    }

    /** Solves A x = 1 and throws unless the answer is right. */
    static void solveAndCheck(Matrix a) {
        Matrix b = Matrices.ones(a.rows(), 1);
        assertSolves(a, Solve.mldivide(a, b), b);
    }

    /** A field of /proc/self/status: VmRSS, or its peak VmHWM. */
    static long megabytes(String field) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
            return Long.parseLong(lines.filter(line -> line.startsWith(field + ":"))
                            .findFirst()
                            .orElseThrow()
                            .replaceAll("\\D", ""))
                    / 1024;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs each task on a thread of its own, all at once, and rethrows the first failure. */
    static void runAll(List<Runnable> tasks, IntFunction<Thread.Builder> threads)
            throws InterruptedException, ExecutionException {
        List<FutureTask<Boolean>> running = new ArrayList<>();
        for (Runnable task : tasks) {
            running.add(new FutureTask<>(task, true));
            threads.apply(running.size()).start(running.getLast());
        }
        for (FutureTask<Boolean> task : running) {
            task.get();
        }
    }
}
