package dev.backslash.fit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.parity.Octave;
import dev.backslash.testing.PublicData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The linear regressions of NIST's Statistical Reference Datasets, whose results are certified to 15 digits. */
class NistRegressionTest {
    private record Regression(Matrix a, Matrix b, Matrix estimates, Matrix deviations) {}

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Norris",
                "Pontius",
                "NoInt1",
                "NoInt2",
                "Filip",
                "Longley",
                "Wampler1",
                "Wampler2",
                "Wampler3",
                "Wampler4",
                "Wampler5"
            })
    void lscovIsAsAccurateAsOctaves(String name) throws IOException {
        Regression data = read(PublicData.folder("nist").resolve(name + ".dat"));
        LscovResult fit = LeastSquares.lscov(data.a(), data.b());
        Octave.Answer octave = Octave.run("[x, stdx] = lscov (A, b)", Map.of("A", data.a(), "b", data.b()));
        double x = digits(data.estimates(), fit.x());
        double octaveX = digits(data.estimates(), octave.matrix("x"));
        double stdx = digits(data.deviations(), fit.stdx());
        double octaveStdx = digits(data.deviations(), octave.matrix("stdx"));
        String row =
                String.format(Locale.ROOT, "| %s | %.1f | %.1f | %.1f | %.1f |", name, x, octaveX, stdx, octaveStdx);
        System.out.println(row);
        assertTrue(x >= Math.max(7, octaveX - 0.5) && stdx >= Math.max(7, octaveStdx - 0.5), row);
        // Repeating the observations changes no estimate, and makes the matrix a large sparse one.
        Matrix copies = Matrices.ones(66_000 / data.a().rows() / data.a().columns() + 1, 1);
        for (Matrix times : List.of(Matrices.ones(1, 1), copies)) {
            Matrix a = Matrices.kron(times, data.a());
            Matrix b = Matrices.kron(times, data.b());
            double dense = digits(data.estimates(), LeastSquares.lscov(a, b).x());
            double sparse =
                    digits(data.estimates(), LeastSquares.lscov(a.sparse(), b).x());
            assertTrue(sparse >= Math.max(7, dense), name + " has " + sparse + " digits when sparse");
        }
    }

    /** The least log relative error over the entries, from 0 to 15; the error is absolute where the certified value is 0. */
    private static double digits(Matrix certified, Matrix computed) {
        double least = 15;
        for (int i = 0; i < certified.rows(); i++) {
            double exact = certified.get(i, 0);
            least = Math.min(
                    least, -Math.log10(Math.abs(computed.get(i, 0) - exact) / (exact == 0 ? 1 : Math.abs(exact))));
        }
        return Math.max(least, 0);
    }

    /** Parameter Bk multiplies x^k if there is one predictor, and otherwise predictor k; B0 is the intercept. */
    private static Regression read(Path file) throws IOException {
        List<String[]> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1).stream()
                .map(line -> line.strip().split("\\s+", -1))
                .toList();
        List<String[]> parameters =
                lines.stream().filter(words -> words[0].matches("B\\d+")).toList();
        List<String[]> observations =
                lines.stream().skip(60).filter(words -> words.length > 1).toList();
        double[][] a = new double[observations.size()][parameters.size()];
        for (int i = 0; i < a.length; i++) {
            String[] words = observations.get(i);
            for (int j = 0; j < parameters.size(); j++) {
                int k = Integer.parseInt(parameters.get(j)[0].substring(1));
                a[i][j] = k == 0
                        ? 1
                        : words.length == 2
                                ? StrictMath.pow(Double.parseDouble(words[1]), k)
                                : Double.parseDouble(words[k]);
            }
        }
        return new Regression(Matrices.of(a), column(observations, 0), column(parameters, 1), column(parameters, 2));
    }

    private static Matrix column(List<String[]> lines, int word) {
        return Matrices.vector(lines.stream()
                .mapToDouble(words -> Double.parseDouble(words[word]))
                .toArray());
    }
}
