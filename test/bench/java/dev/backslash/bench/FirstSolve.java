package dev.backslash.bench;

import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.solve.Solve;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;

/** The time from the start of a JVM to the end of its first solve, with the natives already unpacked. */
final class FirstSolve {
    private FirstSolve() {}

    public static void main(String[] arguments) {
        Matrix a = arguments[0].equals("dense") ? Gallery.poisson(10).full() : Gallery.poisson(10);
        Matrix x = Solve.mldivide(a, Matrices.ones(100, 1));
        System.exit(Math.abs(4 * x.get(0, 0) - x.get(1, 0) - x.get(10, 0) - 1) < 1e-13 ? 0 : 1);
    }

    static void report() {
        System.out.printf(
                Locale.ROOT,
                "- first-solve: a JVM starts, solves 100 equations and ends in %.2f s if they are dense and %.2f s if sparse%n",
                time("dense"),
                time("sparse"));
    }

    private static double time(String kind) {
        return Experiments.best(7, () -> {
            try {
                int status = new ProcessBuilder(Bench.java(FirstSolve.class, kind))
                        .inheritIO()
                        .start()
                        .onExit()
                        .join()
                        .exitValue();
                return () -> status == 0;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
