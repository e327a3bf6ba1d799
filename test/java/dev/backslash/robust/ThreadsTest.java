package dev.backslash.robust;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomDense;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.internal.threads.NativeThreads;
import dev.backslash.iterative.Krylov;
import dev.backslash.iterative.KrylovOptions;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.robust.Families.Job;
import dev.backslash.runtime.Natives;
import dev.backslash.solve.Branches;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import dev.backslash.testing.ChildJvm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Many callers at once. */
class ThreadsTest {
    private static Thread.Builder eitherKind(int index) {
        return index % 2 == 0 ? Thread.ofVirtual() : Thread.ofPlatform().stackSize(256 << 10);
    }

    static class Crowd {
        private record Answer(Job job, Matrix value) {}

        /** The crowd goes first, so that it also races to initialise classes and to fill the matrices' caches. */
        public static void main(String[] arguments) throws Exception {
            List<Job> jobs = new ArrayList<>(Families.functions(6, 6, ElementType.values()));
            jobs.addAll(Families.functions(60, 12, ElementType.DOUBLE));
            List<Matrix> shared = new ArrayList<>(Branches.byName().values());
            shared.addAll(List.of(poissonGrid(3, 14), randomDense(ElementType.DOUBLE, 300, 300, 1)));
            for (Matrix a : shared) {
                Decomposition f = Solve.decomposition(a);
                Matrix b = randomDense(a.elementType(), a.rows(), 1, 1);
                jobs.add(new Job("shared " + f, () -> f.solveAdjoint(f.solve(b)).plus(f.rcond())));
            }
            Queue<Answer> answers = new ConcurrentLinkedQueue<>();
            List<Runnable> callers = new ArrayList<>();
            for (int caller = 0; caller < 340; caller++) {
                // Ten neighbours run the same jobs at about the same time.
                int first = caller / 10;
                callers.add(() -> {
                    for (int k = first; k < jobs.size(); k += 34) {
                        answers.add(new Answer(jobs.get(k), jobs.get(k).run()));
                    }
                });
            }
            callers.add(() -> IntStream.range(0, 20).forEach(k -> Natives.setThreads(1 + k % 2)));
            Programs.runAll(
                    callers, index -> index % 17 < 2 ? Thread.ofPlatform().stackSize(256 << 10) : Thread.ofVirtual());
            assertEquals(10 * jobs.size(), answers.size());
            Map<Job, Matrix> serial = new HashMap<>();
            answers.forEach(answer ->
                    Programs.assertSame(answer.job(), serial.computeIfAbsent(answer.job(), Job::run), answer.value()));
        }
    }

    @Test
    void eachOfHundredsOfThreadsGetsTheSerialAnswer() {
        assertEquals("", ChildJvm.run(Programs.QUICK_START, Crowd.class).clean());
    }

    static class Disturbances {
        public static void main(String[] arguments) throws Exception {
            for (Matrix a : List.of(
                    randomDense(ElementType.DOUBLE, 200, 200, 1),
                    randomDense(ElementType.DOUBLE, 200, 90, 1),
                    poissonGrid(3, 12),
                    grid(2, 30, -1.3, -0.7),
                    randomSparse(ElementType.DOUBLE, 300, 100, 9, 1))) {
                for (int round = 0; round < 5; round++) {
                    closeWhileOthersSolve(a);
                }
            }
            setThreadsWhileOthersCompute();
            nestWhileEveryPermitIsWanted();
            interruptedCallers();
            // The JVM can end only if no other thread holds it.
            assertEquals(
                    List.of(),
                    Thread.getAllStackTraces().keySet().stream()
                            .filter(thread -> thread.getName().startsWith("backslash") && !thread.isDaemon())
                            .toList());
        }

        private static void closeWhileOthersSolve(Matrix a) throws Exception {
            Decomposition f = Solve.decomposition(a);
            Matrix b = Matrices.ones(a.rows(), 1);
            Matrix expected = f.solve(b);
            CountDownLatch solves = new CountDownLatch(20);
            List<Runnable> tasks = new ArrayList<>(Collections.nCopies(
                    8,
                    () -> assertRefused(IllegalStateException.class, "closed", () -> {
                        while (true) {
                            Matrix x = f.solve(b);
                            solves.countDown();
                            assertClose(expected, x);
                            LockSupport.parkNanos(1000);
                        }
                    })));
            tasks.addAll(Collections.nCopies(2, () -> {
                assertDoesNotThrow(() -> solves.await());
                f.close();
            }));
            Programs.runAll(tasks, ThreadsTest::eitherKind);
        }

        /** Sizes at which OpenBLAS and the kernels use their threads, and counts that make OpenBLAS start more. */
        private static void setThreadsWhileOthersCompute() throws Exception {
            Matrix dense = randomDense(ElementType.DOUBLE, 200, 200, 1);
            Matrix sparse = poissonGrid(2, 300);
            Matrix ones = Matrices.ones(sparse.rows(), 1);
            Matrix product = sparse.times(ones);
            KrylovOptions few = KrylovOptions.defaults().maxit(3);
            Matrix iterate =
                    Warnings.ignore(() -> Krylov.pcg(sparse, product, few).x());
            int before = Natives.threads();
            AtomicBoolean done = new AtomicBoolean();
            List<Runnable> tasks = new ArrayList<>(List.of(() -> {
                IntStream.of(1, 3, 1, 2).forEach(count -> {
                    Natives.setThreads(count);
                    Programs.solveAndCheck(dense);
                });
                done.set(true);
            }));
            tasks.addAll(Collections.nCopies(3, () -> {
                do {
                    Programs.solveAndCheck(dense);
                    assertClose(product, sparse.times(ones));
                    assertClose(
                            iterate,
                            Warnings.ignore(
                                    () -> Krylov.pcg(sparse, product, few).x()));
                } while (!done.get());
            }));
            Programs.runAll(tasks, _ -> Thread.ofPlatform());
            Natives.setThreads(before);
        }

        /** A nested call that queued for a permit would wait behind setThreads, which waits for the outer call. */
        private static void nestWhileEveryPermitIsWanted() throws InterruptedException {
            int threads = Natives.threads();
            Thread setter = Thread.ofPlatform().unstarted(() -> Natives.setThreads(threads));
            assertEquals(3, NativeThreads.callInPlaceIfSmall(1, () -> {
                setter.start();
                while (setter.getState() != Thread.State.WAITING) {
                    LockSupport.parkNanos(1000);
                }
                return NativeThreads.callInPlaceIfSmall(1, () -> 1)
                        + NativeThreads.call(() -> NativeThreads.call(() -> 2));
            }));
            setter.join();
        }

        private static void interruptedCallers() throws Exception {
            List<Job> jobs = Families.functions(50, 8, ElementType.DOUBLE);
            List<Matrix> expected = jobs.stream().map(Job::run).toList();
            Runnable caller = () -> {
                List<String> cancelled = new ArrayList<>();
                Thread.currentThread().interrupt();
                for (int k = 0; k < jobs.size(); k++) {
                    try {
                        Programs.assertSame(
                                jobs.get(k), expected.get(k), jobs.get(k).run());
                    } catch (CancellationException _) {
                        cancelled.add(jobs.get(k).name().split(" ", -1)[0]);
                    }
                    assertTrue(
                            Thread.currentThread().isInterrupted(), jobs.get(k).name());
                }
                assertTrue(
                        cancelled.containsAll(List.of("pcg", "gmres", "eigs", "svds", "lsqnonneg"))
                                && !cancelled.contains("mldivide"),
                        cancelled::toString);
            };
            Programs.runAll(List.of(caller, caller), ThreadsTest::eitherKind);
        }
    }

    @Test
    void closingSettingThreadsNestingAndInterruptingAreSafeAndTheJvmEnds() {
        assertEquals("", ChildJvm.run(Programs.QUICK_START, Disturbances.class).clean());
    }
}
