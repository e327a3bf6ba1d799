package dev.backslash.robust;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.lapack.Blas;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.testing.ChildJvm;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A program may end while another thread is inside the native libraries. */
class ExitTest {
    private static final int STATUS = 7;

    @Test
    void exitingDuringALongProductEndsTheProcessQuietly() {
        assertEquals(new ChildJvm.Outcome(STATUS, "", ""), ChildJvm.run(List.of(), ExitTest.class));
    }

    /** The product must outlast the moment for which an exiting JVM waits for threads in native code. */
    public static void main(String[] arguments) throws InterruptedException {
        DenseArray a = DenseArray.zeros(ElementType.COMPLEX_DOUBLE, 4000, 4000, Allocator.MANAGED);
        DenseArray c = DenseArray.allocate(a.type(), a.rows(), a.rows(), Allocator.MANAGED)
                .fill(1, 0);
        Thread.ofPlatform().daemon().start(() -> Blas.gemm(1, Op.PLAIN, a, Op.PLAIN, a, 0, c));
        while (!c.isZero(0, 0)) {
            Thread.sleep(10);
        }
        System.exit(STATUS);
    }
}
