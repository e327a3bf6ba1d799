package dev.backslash.robust;

import static dev.backslash.testing.MatrixAssertions.assertAtMost;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.backslash.TooLargeException;
import dev.backslash.internal.load.MachineMemory;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.testing.ChildJvm;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Native memory stays bounded without any call to close or to the collector. */
class MemoryTest {
    static class Temporaries {
        public static void main(String[] arguments) {
            Matrix a = Matrices.ones(Integer.parseInt(arguments[0]), 1);
            Matrix sum = a;
            long count = (Long.parseLong(arguments[1]) << 20) / (8L * a.rows());
            for (long k = 0; k < count; k++) {
                sum = sum.plus(a);
            }
            assertEquals(1.0 + (double) count, sum.get(0, 0));
            System.out.print(Programs.megabytes("VmHWM"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-Xmx1g, 4000000, 16384",
        "-Xmx1g, 20000, 8192",
        "-Xmx32m, 500, 4096",
        "-Xmx16g -XX:+UseG1GC, 1000000, 8192",
        "-Xmx1g -XX:+UseZGC, 1000000, 8192",
        "-Xmx1g -XX:+UseParallelGC, 1000000, 8192",
        "-Xmx1g -XX:+UseSerialGC -XX:+DisableExplicitGC, 1000000, 8192",
        "-Xmx1g -XX:+UseG1GC -XX:+DisableExplicitGC, 1000000, 8192"
    })
    void temporariesAreReclaimed(String options, String length, String megabytes) {
        String peak = ChildJvm.run(List.of(options.split(" ", -1)), Temporaries.class, length, megabytes)
                .clean();
        assertAtMost(2000, Double.parseDouble(peak), "the peak resident size in MB");
    }

    static class LargerThanTheHeap {
        public static void main(String[] arguments) {
            System.out.print(Matrices.ones(32768, 16384).get(32767, 16383));
        }
    }

    @Test
    void aMatrixMayBeLargerThanTheHeap() {
        assumeTrue(MachineMemory.limit() > 6L << 30, "the machine has too little memory");
        assertEquals(
                "1.0", ChildJvm.run(List.of("-Xmx1g"), LargerThanTheHeap.class).clean());
    }

    @Test
    void whatCannotFitIsRefusedWithItsSize() {
        assertRefused(TooLargeException.class, "8 TB", () -> Matrices.zeros(1_000_000, 1_000_000));
        assertRefused(
                TooLargeException.class, "8 TB", () -> Matrices.speye(1_000_000).full());
        assertRefused(TooLargeException.class, "EB", () -> Matrices.ones(Integer.MAX_VALUE, Integer.MAX_VALUE));
    }
}
