package dev.backslash.spectral;

import static dev.backslash.spectral.EigsAssertions.*;
import static dev.backslash.testing.MatrixAssertions.oneNorm;

import dev.backslash.Complex;
import dev.backslash.io.MatrixFiles;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.testing.PublicData;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EigsPublicDataTest {
    static Stream<Map<String, String>> index() throws IOException {
        return PublicData.index("matrices").stream();
    }

    static Matrix read(String file) {
        return MatrixFiles.read(PublicData.folder("matrices").resolve(file));
    }

    static Stream<String> squareUpTo2000() throws IOException {
        return index().filter(
                        row -> row.get("rows").equals(row.get("cols")) && Integer.parseInt(row.get("rows")) <= 2000)
                .map(row -> row.get("file"));
    }

    @ParameterizedTest
    @MethodSource("squareUpTo2000")
    void eigsAgreesWithEig(String file) {
        Matrix a = read(file);
        Complex[] all = entries(Eigen.eigenvalues(a));
        boolean hermitian = Matrices.isequal(a, a.adjoint());
        EigsOptions options = hermitian
                ? EigsOptions.defaults().findAllCopies()
                : EigsOptions.defaults().maxit(3000);
        double error = (hermitian ? 1e-13 : 1e-11) * oneNorm(a);

        EigsResult largest = Eigen.eigs(a, 6, Target.largestMagnitude(), options);
        assertPairs(a, largest);
        assertBest(all, z -> -z.abs(), largest, error);

        EigsResult smallest = Eigen.eigs(a, 6, Target.smallestMagnitude(), options);
        assertPairs(a, smallest);
        assertBest(all, Complex::abs, smallest, error);
    }
}
