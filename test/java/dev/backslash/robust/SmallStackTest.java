package dev.backslash.robust;

import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.iterative.Krylov;
import dev.backslash.iterative.KrylovOptions;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.runtime.Natives;
import dev.backslash.testing.ChildJvm;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Native routines, called from threads whose stacks they would overflow. */
class SmallStackTest {
    static class Large {
        public static void main(String[] arguments) throws Exception {
            Runnable work = () -> {
                Programs.solveAndCheck(randomDense(ElementType.DOUBLE, 1000, 1000, 1));
                Programs.solveAndCheck(poissonGrid(3, 25));
                Programs.solveAndCheck(grid(3, 18, -1.3, -0.7));
            };
            work.run();
            for (Thread.Builder kind :
                    List.of(Thread.ofPlatform(), Thread.ofPlatform().stackSize(256 << 10), Thread.ofVirtual())) {
                Programs.runAll(List.of(work), _ -> kind);
            }
        }
    }

    @Test
    void largeSolvesWorkOnEveryKindOfThread() {
        assertEquals("", ChildJvm.run(List.of(), Large.class).clean());
    }

    /** Small problems run on the caller's stack. Here that is all but full, so they have only the JVM's shadow zone. */
    static class NearlyFull {
        public static void main(String[] arguments) throws Exception {
            List<Runnable> calls = new ArrayList<>();
            List<Families.Job> jobs = new ArrayList<>(Families.branches());
            jobs.addAll(Families.functions(4, 5, ElementType.values()));
            jobs.addAll(Families.functions(48, 7, ElementType.values()));
            jobs.forEach(job -> calls.add(job::run));
            Matrix sparse = poissonGrid(2, 300);
            Matrix ones = Matrices.ones(sparse.rows(), 1);
            calls.add(() -> sparse.times(ones).elementTimes(ones));
            calls.add(() -> Warnings.ignore(
                    () -> Krylov.pcg(sparse, ones, KrylovOptions.defaults().maxit(2))));
            for (Runnable call : calls) {
                call.run();
                Programs.runAll(
                        List.of(() -> atTheBottom(call, 0)),
                        _ -> Thread.ofPlatform().stackSize(256 << 10));
            }
            // This waits for every permit, so it shows that no overflow lost one.
            Natives.setThreads(1);
        }

        /** Tries the call at depths a kilobyte or two apart, from the deepest up, until it fits. */
        @SuppressWarnings("InfiniteRecursion")
        private static void atTheBottom(Runnable call, int depth) {
            try {
                atTheBottom(call, depth + 1);
            } catch (StackOverflowError tooDeep) {
                if (depth % 32 != 0) {
                    throw tooDeep;
                }
                call.run();
            }
        }
    }

    @Test
    void smallProblemsFitInWhatIsLeftOfAnyStack() {
        assertEquals("", ChildJvm.run(Programs.QUICK_START, NearlyFull.class).clean());
    }
}
