package dev.backslash.bench;

import dev.backslash.Warnings;
import dev.backslash.internal.Numbers;
import dev.backslash.io.MatrixFiles;
import dev.backslash.iterative.Krylov;
import dev.backslash.iterative.KrylovOptions;
import dev.backslash.iterative.KrylovResult;
import dev.backslash.iterative.KrylovStatus;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.solve.Solve;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Time and peak memory at one size and at ten times that size, each in a JVM of its own. */
final class Scaling {
    private static final List<String> TASKS = List.of(
            "assembly",
            "detection",
            "reading",
            "tridiagonal",
            "banded",
            "pcg",
            "pcr",
            "bicg",
            "bicgstab",
            "gmres",
            "minres",
            "lsqr");
    private static final int SMALLER = 500_000;

    private Scaling() {}

    static void report() throws IOException, InterruptedException {
        System.out.printf(
                Locale.ROOT,
                "%n| Task | Seconds at n = %,d | At ten times n | Ratio | Peak MB | At ten times n |%n%s|%n",
                SMALLER,
                "| --- ".repeat(6));
        for (String task : TASKS) {
            double[] small = measure(task, SMALLER);
            double[] large = measure(task, 10 * SMALLER);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %s | %.1f | %.0f | %.0f |%n",
                    task,
                    Numbers.general(small[0], 2),
                    Numbers.general(large[0], 2),
                    large[0] / small[0],
                    small[1],
                    large[1]);
        }
        System.out.println();
    }

    private static double[] measure(String task, int n) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(Bench.java(Scaling.class, task, Integer.toString(n)))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        double[] figures = process.inputReader(StandardCharsets.UTF_8)
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (process.waitFor() != 0) {
            throw new AssertionError(task + " failed");
        }
        return figures;
    }

    public static void main(String[] arguments) throws IOException {
        System.out.println(Experiments.best(3, task(arguments[0], Integer.parseInt(arguments[1]))));
        System.out.println(Experiments.peakMegabytes(ProcessHandle.current().pid()));
    }

    /** A definite matrix with five diagonals, the outer two at the given distance. */
    private static Matrix fiveDiagonals(int n, int distance) {
        SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
        for (int k = 0; k < n; k++) {
            builder.add(k, k, 4);
            for (int other : new int[] {k - 1, k - distance}) {
                if (other >= 0) {
                    builder.add(k, other, -0.999).add(other, k, -0.999);
                }
            }
        }
        return builder.build();
    }

    private static Supplier<BooleanSupplier> task(String name, int n) throws IOException {
        Matrix b = Matrices.ones(n, 1);
        Matrix a = name.equals("tridiagonal")
                ? Gallery.tridiag(n, -1, 4, -2)
                : fiveDiagonals(n, name.equals("banded") ? 2 : 700);
        return switch (name) {
            case "assembly" -> () -> equalTo(a, fiveDiagonals(n, 700));
            case "detection" ->
                () -> {
                    MatrixType type = Solve.matrixType(a.withType(MatrixType.UNKNOWN));
                    return () -> type == MatrixType.POSITIVE_DEFINITE;
                };
            case "reading" -> {
                Path file = Files.createTempFile("bench", ".mtx");
                MatrixFiles.write(file, a);
                file.toFile().deleteOnExit();
                yield () -> equalTo(a, MatrixFiles.read(file));
            }
            case "tridiagonal", "banded" -> () -> Workload.solve(a.withType(MatrixType.UNKNOWN), b);
            default ->
                () -> {
                    KrylovResult result = Warnings.ignore(() -> twentyIterations(name, a, b));
                    return () -> result.status() == KrylovStatus.ITERATION_LIMIT && result.relres() <= 1;
                };
        };
    }

    private static BooleanSupplier equalTo(Matrix expected, Matrix actual) {
        return () -> Matrices.isequal(expected, actual);
    }

    private static KrylovResult twentyIterations(String name, Matrix a, Matrix b) {
        KrylovOptions options = KrylovOptions.defaults().tol(0).maxit(20);
        return switch (name) {
            case "pcg" -> Krylov.pcg(a, b, options);
            case "pcr" -> Krylov.pcr(a, b, options);
            case "bicg" -> Krylov.bicg(a, b, options);
            case "bicgstab" -> Krylov.bicgstab(a, b, options);
            case "gmres" -> Krylov.gmres(a, b, options);
            case "minres" -> Krylov.minres(a, b, options);
            default -> Krylov.lsqr(a, b, options);
        };
    }
}
