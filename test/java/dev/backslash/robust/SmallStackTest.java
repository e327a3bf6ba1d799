package dev.backslash.robust;

import static dev.backslash.testing.TestMatrices.grid;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomDefinite;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.solve.Solve;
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
            for (ElementType type : ElementType.values()) {
                for (int n : new int[] {4, 24, 48}) {
                    Matrix a = randomDense(type, n, n, 1);
                    Matrix definite = randomDefinite(type, n, 2);
                    calls.add(() -> a.times(a).times(a.column(0)));
                    calls.add(() -> Solve.mldivide(a, a));
                    calls.add(() -> Solve.mldivide(definite, a.column(0)));
                    calls.add(() -> Solve.rcond(definite.triu()));
                    calls.add(() -> Solve.determinant(a));
                }
            }
            Matrix sparse = poissonGrid(2, 100);
            calls.add(() -> sparse.times(Matrices.ones(sparse.rows(), 1)));
            for (Runnable call : calls) {
                call.run();
                Programs.runAll(
                        List.of(() -> atTheBottom(call)),
                        _ -> Thread.ofPlatform().stackSize(256 << 10));
            }
        }

        /** Tries the call at each depth, from the deepest up, until it fits. */
        @SuppressWarnings("InfiniteRecursion")
        private static void atTheBottom(Runnable call) {
            try {
                atTheBottom(call);
            } catch (StackOverflowError tooDeep) {
                call.run();
            }
        }
    }

    @Test
    void smallProblemsFitInWhatIsLeftOfAnyStack() {
        assertEquals("", ChildJvm.run(List.of(), NearlyFull.class).clean());
    }
}
