package dev.backslash.robust;

import static dev.backslash.testing.MatrixAssertions.assertSolves;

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
    private Programs() {}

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
