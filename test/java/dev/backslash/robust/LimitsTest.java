package dev.backslash.robust;

import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.BackslashException;
import dev.backslash.ElementType;
import dev.backslash.TooLargeException;
import dev.backslash.Warnings;
import dev.backslash.factor.Factor;
import dev.backslash.factor.Incomplete;
import dev.backslash.factor.Orderings;
import dev.backslash.factor.QrOptions;
import dev.backslash.fit.LeastSquares;
import dev.backslash.function.MatrixFunctions;
import dev.backslash.internal.load.MachineMemory;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Solve;
import dev.backslash.spectral.Eigen;
import dev.backslash.spectral.Singular;
import dev.backslash.testing.ChildJvm;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is too large is refused with its size, under a container's limit too. */
class LimitsTest {
    @TempDir
    Path root;

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
    }

    /** Options for a JVM that finds itself in a container of this size. */
    private List<String> container(long bytes, String... more) throws IOException {
        write("proc/self/cgroup", "0::/\n");
        write("sys/fs/cgroup/memory.max", bytes + "\n");
        List<String> options = new ArrayList<>(Programs.QUICK_START);
        options.add("-D" + MachineMemory.ROOT_PROPERTY + "=" + root);
        options.addAll(List.of(more));
        return options;
    }

    @Test
    void theLimitIsTheLeastOfTheMachineAndTheGroupsAbove() throws IOException {
        assertTrue(MachineMemory.limitUnder(root) > 1L << 50);
        write("proc/meminfo", "MemTotal:     1000 kB\nMemFree: 5 kB\nSwapTotal:   24 kB\n");
        write("proc/self/cgroup", "0::/outer/in:ner\n");
        write("sys/fs/cgroup/outer/in:ner/memory.max", "max\n");
        assertEquals(1 << 20, MachineMemory.limitUnder(root));
        write("sys/fs/cgroup/outer/memory.max", "5000\n");
        write("sys/fs/cgroup/other/memory.max", "10\n");
        assertEquals(5000, MachineMemory.limitUnder(root));
    }

    @Test
    void aVersionOneGroupIsFoundAtTheMountPoint() throws IOException {
        write("proc/self/cgroup", "5:cpu,cpuacct:/docker/a\n4:hugetlb,memory:/docker/a\n0::/\n");
        write("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n");
        assertEquals(7000, MachineMemory.limitUnder(root));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "-1", "9223372036854771712", "18446744073709551615", "plenty"})
    void whatIsNoLimitIsIgnored(String text) throws IOException {
        write("proc/meminfo", "MemTotal: 1024 kB\nSwapTotal:\n");
        write("proc/self/cgroup", "odd\n0::/\n");
        write("sys/fs/cgroup/memory.max", text);
        assertEquals(1 << 20, MachineMemory.limitUnder(root));
    }

    /** Only the checks that come before any copy name the function. */
    static class TooLarge {
        public static void main(String[] arguments) throws IOException {
            Matrix square = untouched(Path.of(arguments[0], "square"), 24_000, 24_000);
            assertRefused(TooLargeException.class, "svd: a workspace of 2.304e+09", () -> Singular.svd(square));
            assertRefused(TooLargeException.class, "a workspace of 2.304e+09", () -> Singular.nullSpace(square));
            assertRefused(TooLargeException.class, "a workspace of 2.304e+09", () -> Singular.orth(square));
            Matrix symmetric = Gallery.tridiag(33_000);
            assertRefused(TooLargeException.class, "eig: a workspace of 2.178e+09", () -> Eigen.eig(symmetric));
            // One copy would fit in the container.
            Matrix a = Gallery.tridiag(5000, 1, 2, 3);
            assertRefused(TooLargeException.class, "eig: out of memory: 400 MB", () -> Eigen.eig(a));
            assertRefused(TooLargeException.class, "schur: out of memory: 400 MB", () -> Eigen.schur(a));
            assertRefused(TooLargeException.class, "qz: out of memory: 800 MB", () -> Eigen.qz(a, a));
            assertRefused(TooLargeException.class, "svd: out of memory: 1.2 GB", () -> Singular.svd(a));
            assertRefused(TooLargeException.class, "expm: out of memory: 800 MB", () -> MatrixFunctions.expm(a));
            Matrix tall = untouched(Path.of(arguments[0], "tall"), 100_000, 1000);
            assertRefused(
                    TooLargeException.class,
                    "MB is needed",
                    () -> Solve.mldivide(tall, Matrices.ones(100_000, 1, ElementType.SINGLE)));
            assertRefused(TooLargeException.class, "this machine's 256 MB", () -> Matrices.ones(6000, 6000));
            // Garbage does not count against the limit.
            IntStream.range(0, 5)
                    .forEach(_ -> assertEquals(1, Matrices.ones(4000, 5000).get(0, 0)));
        }

        /** Zeros that take up neither memory nor disk. */
        private static Matrix untouched(Path path, int rows, int columns) throws IOException {
            try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
                file.setLength(4L * rows * columns);
                return DenseMatrix.wrap(
                        rows,
                        columns,
                        ElementType.SINGLE,
                        file.getChannel().map(FileChannel.MapMode.READ_ONLY, 0, file.length(), Arena.ofAuto()));
            }
        }
    }

    @Test
    void whatOverflowsLapackOrTheContainerIsRefused() throws IOException {
        assertEquals(
                "",
                ChildJvm.run(container(256_000_000), TooLarge.class, root.toString())
                        .clean());
    }

    /** Prints each call that ends in neither a result nor one of the library's exceptions. */
    static class HugeDimensions {
        public static void main(String[] arguments) {
            // The first fits in no memory; the second fits in the container, but not in the Java heap.
            for (int n : new int[] {2_000_000_000, 3_000_000}) {
                for (Supplier<Matrix> shape : List.<Supplier<Matrix>>of(
                        () -> SparseMatrix.builder(n, 1).add(n - 1, 0, 1.0).build(),
                        () -> SparseMatrix.builder(n, 2)
                                .add(n - 1, 0, 1.0)
                                .add(0, 0, 1.0)
                                .add(0, 1, 2.0)
                                .build(),
                        () -> SparseMatrix.builder(2, n)
                                .add(0, n - 1, 1.0)
                                .add(1, 0, 1.0)
                                .build(),
                        () -> SparseMatrix.builder(n, n)
                                .add(n - 1, 0, 1.0)
                                .add(0, n - 1, 1.0)
                                .build(),
                        () -> Matrices.zeros(n, 0),
                        () -> Matrices.zeros(0, Math.min(n, 20_000_000)))) {
                    try {
                        Matrix a = shape.get();
                        calls().forEach((name, call) -> attempt(name, call, a));
                    } catch (TooLargeException _) {
                        assertEquals(2_000_000_000, n);
                    }
                }
            }
        }

        private static void attempt(String name, Consumer<Matrix> call, Matrix a) {
            try {
                Warnings.ignore(() -> {
                    call.accept(a);
                    return a;
                });
            } catch (BackslashException _) {
                // A refusal is as good as a result.
            } catch (OutOfMemoryError | RuntimeException e) {
                System.out.println(name + " of " + a.rows() + "x" + a.columns() + ": " + e + " at "
                        + Arrays.stream(e.getStackTrace())
                                .filter(frame -> frame.getClassName().startsWith("dev."))
                                .limit(2)
                                .toList());
            }
        }

        private static Map<String, Consumer<Matrix>> calls() {
            Map<String, Consumer<Matrix>> calls = new LinkedHashMap<>();
            calls.put("toString", a -> assertNotNull(a.toString()));
            calls.put("toArray", Matrix::toArray);
            calls.put("transpose", Matrix::transpose);
            calls.put("sum", a -> a.sum(Dimension.ROWS));
            calls.put("find", Matrix::find);
            calls.put("subMatrix", a -> a.subMatrix(new int[] {0, 0}, new int[] {0}));
            calls.put(
                    "times",
                    a -> a.times(
                            SparseMatrix.builder(a.columns(), 1).add(0, 0, 1.0).build()));
            calls.put("spdiags", Matrices::nonzeroDiagonals);
            calls.put("matrixType", Solve::matrixType);
            calls.put("mldivide", a -> Solve.mldivide(a, Matrices.sparse(a.rows(), 1)));
            calls.put("chol", Factor::cholReordered);
            calls.put("ldl", Factor::ldl);
            calls.put("lu", Factor::lu);
            calls.put("qr", a -> Factor.qless(a, QrOptions.defaults().economy().pivoted()));
            calls.put("amd", Orderings::amd);
            calls.put("colamd", Orderings::colamd);
            calls.put("symrcm", Orderings::symrcm);
            calls.put("dmperm", Orderings::dmperm);
            calls.put("etree", Orderings::etree);
            calls.put("symbfact", Orderings::symbfact);
            calls.put("ichol", Incomplete::ichol);
            calls.put("ilu", Incomplete::ilu);
            calls.put("norm", a -> Norms.norm(a, Double.POSITIVE_INFINITY));
            calls.put("normest1", Norms::normest1);
            calls.put("lscov", a -> LeastSquares.lscov(a, Matrices.sparse(a.rows(), 1)));
            calls.put("lsqnonneg", a -> LeastSquares.lsqnonneg(a, Matrices.sparse(a.rows(), 1)));
            calls.put("sqrtm", MatrixFunctions::sqrtm);
            return calls;
        }
    }

    @Test
    void aDimensionAloneNeverExhaustsTheJavaHeap() throws IOException {
        assertEquals(
                "",
                ChildJvm.run(container(256_000_000, "-Xmx12m"), HugeDimensions.class)
                        .clean());
    }
}
