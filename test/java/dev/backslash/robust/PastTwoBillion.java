package dev.backslash.robust;

import dev.backslash.ElementType;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Solve;
import java.lang.foreign.MemorySegment;

/** Shows that a dense matrix of more than 2^31 elements works. It needs 18 GB of memory, so no test runs it. */
public final class PastTwoBillion {
    private static final int N = 46_400;

    private PastTwoBillion() {}

    public static void main(String[] arguments) {
        // Ones on and above the diagonal: every product and solve with ones is exact in single precision.
        MemorySegment values = Allocator.MANAGED.allocate((long) N * N, Float.BYTES);
        MemorySegment ones = Matrices.ones(N, 1, ElementType.SINGLE).values();
        for (long j = 0; j < N; j++) {
            MemorySegment.copy(ones, 0, values, 4 * j * N, 4 * (j + 1));
            values.asSlice(4 * (j * N + j + 1), 4 * (N - j - 1)).fill((byte) 0);
        }
        Matrix a = DenseMatrix.wrap(N, N, ElementType.SINGLE, values);
        Matrix x = Matrices.ones(N, 1, ElementType.SINGLE);
        Matrix b = Matrices.linspace(N, 1, N).transpose().toSingle();
        System.out.println((long) N * N + " elements");
        show("A * x", b, a.times(x));
        show(
                "X' * A",
                Matrices.repmat(Matrices.linspace(1, N, N), 2, 1),
                Matrices.ones(2, N, ElementType.SINGLE).times(a));
        show("norm (A, 1)", Matrices.scalar(N), Matrices.scalar(Norms.norm(a, 1)));
        show("A \\ b", x, Solve.mldivide(a, b));
        System.out.println("peak resident size " + Programs.megabytes("VmHWM") + " MiB");
    }

    private static void show(String what, Matrix expected, Matrix actual) {
        double error = Norms.normFro(actual.toDouble().minus(expected.toDouble()));
        System.out.println(what + ": error " + error);
        if (error != 0) {
            throw new AssertionError(what);
        }
    }
}
