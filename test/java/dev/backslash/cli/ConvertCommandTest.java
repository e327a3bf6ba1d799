package dev.backslash.cli;

import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static dev.backslash.testing.TestMatrices.matrix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.backslash.InvalidArgumentException;
import dev.backslash.MatrixFileException;
import dev.backslash.io.MatrixFiles;
import dev.backslash.matrix.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ConvertCommandTest {
    private static final Matrix A = matrix("1.5 0; 3 4").sparse();
    private static final Matrix B = matrix("5; 6");

    @TempDir
    Path folder;

    private void convert(String in, String out) {
        assertEquals(
                0,
                CommandLine.populateCommand(new ConvertCommand(), folder + "/" + in, folder + "/" + out)
                        .call());
    }

    private List<String> names(String file) {
        return List.copyOf(MatrixFiles.readAll(folder.resolve(file)).keySet());
    }

    @Test
    void aMatrixPassesThroughEveryFormat() {
        List<String> chain = List.of("a.mtx", "a.mat", "a.txt", "a.mtx.gz", "a.csv", "a.tsv", "a.dat", "a.dat");
        MatrixFiles.write(folder.resolve(chain.getFirst()), A);
        for (int k = 1; k < chain.size(); k++) {
            convert(chain.get(k - 1), chain.get(k));
            assertIdentical(A, MatrixFiles.read(folder.resolve(chain.get(k))));
        }
    }

    @Test
    void namesAreKeptPickedOrGiven() {
        MatrixFiles.write(folder.resolve("p.mat"), new TreeMap<>(Map.of("Problem.A", A, "Problem.b", B)));
        convert("p.mat", "all.txt");
        assertEquals(List.of("Problem.A", "Problem.b"), names("all.txt"));
        convert("p.mat:Problem.b", "b.txt");
        assertEquals(List.of("b"), names("b.txt"));
        convert("p.mat", "a.mtx");
        convert("a.mtx", "k.mat:K");
        assertIdentical(A, MatrixFiles.read(folder.resolve("k.mat"), "K"));
    }

    @Test
    void nothingIsLostSilently() throws IOException {
        MatrixFiles.write(folder.resolve("two.mat"), new TreeMap<>(Map.of("A", A, "b", B)));
        assertRefused(MatrixFileException.class, "the matrices A, b; name one", () -> convert("two.mat", "out.mtx"));
        assertRefused(InvalidArgumentException.class, "has no names", () -> convert("two.mat:A", "out.mtx:K"));
        Files.writeString(folder.resolve("cell.txt"), "# name: c\n# type: cell\n# rows: 0\n# columns: 0\n");
        assertRefused(MatrixFileException.class, "\"c\" is a cell array", () -> convert("cell.txt", "out.mat"));
        assertFalse(Files.exists(folder.resolve("out.mtx")) || Files.exists(folder.resolve("out.mat")));
    }
}
