package dev.backslash.factor;

import static dev.backslash.testing.MatrixAssertions.assertClose;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomSparse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.TooLargeException;
import dev.backslash.Warnings;
import dev.backslash.internal.memory.NativeHeap;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.testing.ChildJvm;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Fails each native allocation of each sparse factorisation in turn. */
class FactorOutOfMemoryTest {
    @Test
    void everyFailureIsAnException() {
        assertEquals("done", ChildJvm.run(List.of(), Child.class).clean().strip());
    }

    static final class Child {
        public static void main(String[] arguments) {
            Matrix definite = poissonGrid(2, 4);
            Matrix indefinite = definite.minus(Matrices.speye(16).times(4));
            Matrix tall = randomSparse(ElementType.COMPLEX_DOUBLE, 12, 8, 3, 1);
            List<Supplier<Matrix>> factorisations = List.of(
                    () -> Factor.cholReordered(definite).factor(),
                    () -> Factor.cholPartial(definite.minus(Matrices.speye(16).times(2)))
                            .factor(),
                    () -> Factor.ldl(indefinite).l(),
                    () -> Factor.lu(indefinite, LuOptions.defaults().reorderColumns())
                            .u(),
                    () -> Warnings.ignore(() -> Factor.lu(tall)).u(),
                    () -> Factor.qr(tall, QrOptions.defaults().pivoted()).q(),
                    () -> Factor.qr(tall, Matrices.ones(12, 1)).c());
            factorisations.forEach(Child::failEachAllocation);
            System.out.println("done");
        }

        private static void failEachAllocation(Supplier<Matrix> factorisation) {
            Matrix expected = factorisation.get();
            Matrix actual = null;
            int failures = 0;
            while (actual == null) {
                NativeHeap.failAllocationsAfter(failures);
                try {
                    actual = factorisation.get();
                } catch (TooLargeException refused) {
                    failures++;
                } finally {
                    NativeHeap.failAllocationsAfter(-1);
                }
            }
            assertTrue(failures > 0);
            assertClose(expected, actual);
        }
    }
}
