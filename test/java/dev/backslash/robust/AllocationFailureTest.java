package dev.backslash.robust;

import static dev.backslash.bindings.Guards.backslash_metis_is_running;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.TooLargeException;
import dev.backslash.internal.memory.NativeHeap;
import dev.backslash.internal.memory.Reclaimer;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.robust.Families.Job;
import dev.backslash.solve.Solve;
import dev.backslash.testing.ChildJvm;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** Fails each native allocation in turn. */
class AllocationFailureTest {
    static class FailEach {
        @SuppressWarnings("ReachabilityFenceUsage") // it only steadies the count of live bytes
        public static void main(String[] arguments) {
            List<Job> jobs = new ArrayList<>(Families.functions(5, 5, ElementType.DOUBLE, ElementType.COMPLEX_DOUBLE));
            Families.branches().stream()
                    .filter(job -> job.name().contains(" " + ElementType.DOUBLE))
                    .forEach(jobs::add);
            List<Matrix> expected = jobs.stream().map(Job::run).toList();
            long failures = 0;
            long level = settledBytes(0);
            for (int k = 0; k < jobs.size(); k++) {
                for (long passes = 0; !succeeds(jobs.get(k), passes, expected.get(k)); passes++) {
                    failures++;
                }
                long before = level;
                level = settledBytes(before);
                // UMFPACK's own analysis, in natural order, loses 1.6 kB at each of nine failures.
                long allowed = jobs.get(k).name().startsWith("unordered lu") ? 16_000 : 0;
                if (level - before > allowed) {
                    System.err.println(jobs.get(k).name() + " leaks " + (level - before) + " bytes");
                }
            }
            System.out.print(failures + " failures in " + jobs.size() + " calls");
            Reference.reachabilityFence(expected);
        }

        private static boolean succeeds(Job job, long passes, Matrix expected) {
            Matrix actual;
            NativeHeap.failAllocationsAfter(passes);
            try {
                actual = job.run();
            } catch (TooLargeException _) {
                return false;
            } catch (RuntimeException other) {
                throw new AssertionError(job.name() + " after " + passes + " allocations", other);
            } finally {
                NativeHeap.failAllocationsAfter(-1);
            }
            Programs.assertSame(job, expected, actual);
            return true;
        }

        /** A native thread refers to its last task for a moment after the caller has the result. */
        private static long settledBytes(long expected) {
            Reclaimer.collect();
            for (int tries = 0; tries < 5 && NativeHeap.liveBytes() != expected; tries++) {
                LockSupport.parkNanos(100_000_000);
                Reclaimer.collect();
            }
            return NativeHeap.liveBytes();
        }
    }

    @Test
    void everyFailureIsATooLargeExceptionAndLeaksNothing() {
        List<String> options = new ArrayList<>(Programs.QUICK_START);
        options.add("-Dbackslash.test.unshared=true");
        String summary = ChildJvm.run(options, FailEach.class).clean();
        assertTrue(summary.matches("\\d{4,} failures in \\d+ calls"), summary);
    }

    /** METIS is never refused, so here it is CHOLMOD's allocations before and after it that fail. */
    static class AroundMetis {
        @SuppressWarnings("ReachabilityFenceUsage") // it only steadies the count of live bytes
        public static void main(String[] arguments) {
            Matrix a = Programs.orderedByMetis();
            Matrix b = Matrices.ones(a.rows(), 1);
            Job job = new Job("mldivide", () -> Solve.mldivide(a, b));
            AtomicBoolean sawMetis = new AtomicBoolean();
            Thread.ofPlatform().daemon().start(() -> {
                while (backslash_metis_is_running() == 0) {
                    LockSupport.parkNanos(200_000);
                }
                sawMetis.set(true);
            });
            Matrix expected = job.run();
            long before = FailEach.settledBytes(0);
            long passes = 0;
            while (!FailEach.succeeds(job, passes, expected)) {
                passes++;
            }
            assertTrue(sawMetis.get() && passes > 10);
            assertEquals(before, FailEach.settledBytes(before));
            Reference.reachabilityFence(List.of(job, expected));
        }
    }

    @Test
    void soIsEveryFailureAroundMetis() {
        List<String> options = new ArrayList<>(Programs.QUICK_START);
        options.add("-Dbackslash.test.unshared=true");
        assertEquals("", ChildJvm.run(options, AroundMetis.class).clean());
    }
}
