package dev.backslash.iterative;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.TestMatrices.poissonGrid;
import static dev.backslash.testing.TestMatrices.randomDense;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.ElementType;
import dev.backslash.internal.memory.NativeHeap;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.runtime.Natives;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Memory, threads and interrupts. */
class ResourcesTest {
    private static final KrylovOptions LONG =
            KrylovOptions.defaults().tol(1e-12).maxit(60);

    /** Only matrices that are already unreachable can go meanwhile, so any growth is the block's. */
    private static void assertFreesItsMemory(Runnable block) {
        long before = NativeHeap.liveBytes();
        block.run();
        assertAtMost((double) before, (double) NativeHeap.liveBytes(), "the memory in use");
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptEndsTheSolveWithinAStep(Solver solver) {
        Matrix a = poissonGrid(2, 60);
        Matrix b = Matrices.ones(3600, 1);
        AtomicInteger last = new AtomicInteger();
        KrylovOptions options = LONG.preconditioner(a.tril(), a.triu()).listener((step, _) -> {
            last.set(step);
            if (step == 3) {
                Thread.currentThread().interrupt();
            }
        });
        assertFreesItsMemory(() -> {
            try {
                assertThrows(CancellationException.class, () -> solver.solve(a, b, options));
            } finally {
                assertTrue(Thread.interrupted());
            }
        });
        assertEquals(3, last.get());
    }

    @Test
    void anotherThreadStopsASolveOnAVirtualThread() throws InterruptedException {
        CountDownLatch running = new CountDownLatch(1);
        KrylovOptions endless = LONG.tol(0).maxit(Integer.MAX_VALUE).listener((_, _) -> running.countDown());
        AtomicReference<RuntimeException> thrown = new AtomicReference<>();
        Thread thread = Thread.startVirtualThread(() -> {
            try {
                Krylov.pcr(Gallery.tridiag(200_000), Matrices.ones(200_000, 1), endless);
            } catch (RuntimeException e) {
                thrown.set(e);
            }
        });
        running.await();
        thread.interrupt();
        thread.join();
        assertInstanceOf(CancellationException.class, thrown.get());
    }

    @ParameterizedTest
    @EnumSource
    void iterationsTakeNoNativeMemory(Solver solver) {
        Matrix a = poissonGrid(2, 60);
        Matrix b = Matrices.ones(3600, 1);
        KrylovOptions options = LONG.maxit(12)
                .preconditioner(a.tril(), a.triu())
                .listener((step, _) -> {
                    if (step == 5) {
                        NativeHeap.failAllocationsAfter(0);
                    } else if (step == 11) {
                        NativeHeap.failAllocationsAfter(-1);
                    }
                });
        try {
            KrylovResult result = solver.quietly(a, b, solver == Solver.GMRES ? options.restart(4) : options);
            assertTrue(result.resvec().rows() > 11);
        } finally {
            NativeHeap.failAllocationsAfter(-1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theBitsDoNotDependOnTheThreadCount(Solver solver) {
        Matrix a = poissonGrid(2, 230);
        Matrix b = randomDense(ElementType.DOUBLE, a.rows(), 1, 1);
        KrylovOptions options = LONG.maxit(4).preconditioner(a.tril(), a.triu());
        int threads = Natives.threads();
        try {
            Natives.setThreads(1);
            KrylovResult one = solver.quietly(a, b, options);
            Natives.setThreads(3);
            KrylovResult three = solver.quietly(a, b, options);
            assertIdentical(one.x(), three.x());
            assertIdentical(one.resvec(), three.resvec());
        } finally {
            Natives.setThreads(threads);
        }
    }

    @Test
    void solvesOverlapAndNest() {
        Matrix a = poissonGrid(2, 20);
        Matrix b = Matrices.ones(400, 1);
        LinearOperator inner = LinearOperator.of(
                400,
                400,
                ElementType.DOUBLE,
                r -> Krylov.pcg(a, r, LONG.maxit(400)).x());
        KrylovOptions options = LONG.tol(1e-9).preconditioner(Preconditioner.applying(inner));
        List<KrylovResult> results = IntStream.range(0, 8)
                .parallel()
                .mapToObj(_ -> Krylov.gmres(a, b, options))
                .toList();
        for (KrylovResult result : results) {
            assertEquals(1, result.iterations().total());
            assertIdentical(results.getFirst().x(), result.x());
        }
    }
}
