package dev.backslash.bench;

import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.solve.Solve;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The first solve of a new JVM, with the natives already unpacked: loading, linking and the input are included. */
final class FirstSolve {
    private FirstSolve() {}

    public static void main(String[] arguments) {
        long start = System.nanoTime();
        Matrix a = arguments[0].equals("dense") ? Gallery.poisson(10).full() : Gallery.poisson(10);
        Matrix x = Solve.mldivide(a, Matrices.ones(100, 1));
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.println(Workload.error(a, x) < 1e-13 ? seconds : Double.NaN);
    }

    static void report() throws IOException {
        System.out.printf(
                Locale.ROOT,
                "- first-solve: 100 equations take %.2f s if dense and %.2f s if sparse, from the start of main%n",
                best("dense"),
                best("sparse"));
    }

    private static double best(String kind) throws IOException {
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run < 7; run++) {
            Process process = new ProcessBuilder(Bench.java(FirstSolve.class, kind)).start();
            best = Math.min(
                    best,
                    Double.parseDouble(
                            process.inputReader(StandardCharsets.UTF_8).readLine()));
            process.onExit().join();
        }
        return best;
    }
}
