package dev.backslash.random;

import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.Complex;
import dev.backslash.InvalidArgumentException;
import dev.backslash.TooLargeException;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RngTest {
    private static Matrix draw(Rng rng, Distribution stream, int n) {
        return switch (stream) {
            case UNIFORM -> rng.rand(n, 1);
            case NORMAL -> rng.randn(n, 1);
            case EXPONENTIAL -> rng.rande(n, 1);
            case GAMMA -> rng.randg(0.7, n, 1);
            case POISSON -> rng.randp(25, n, 1);
        };
    }

    @Test
    void theUniformStreamIsOctaves() {
        assertArrayEquals(
                new double[] {0.639427, 0.025011, 0.275029},
                new Rng(42).rand(1, 3).toArray(),
                5e-7);
        assertArrayEquals(new int[] {6, 1, 4, 2, 8, 3, 9, 7, 5, 0}, new Rng(42).randperm(10));
    }

    /** Users store seeds, so a change to a sampler must not pass unnoticed. */
    @Test
    void theOtherStreamsNeverChange() {
        Rng rng = new Rng(42);
        List<Integer> hashes = new ArrayList<>();
        Stream.of(Distribution.values())
                .forEach(stream ->
                        hashes.add(Arrays.hashCode(draw(rng, stream, 10_000).toArray())));
        rng.setSeed(Distribution.UNIFORM, 42);
        hashes.add(Arrays.hashCode(rng.rand(10_000, 1).toArray()));
        assertEquals(List.of(561345393, -766306674, 733467921, 1201765843, -938902015, 1997785829), hashes);
    }

    @ParameterizedTest
    @EnumSource(Distribution.class)
    void aSavedStateOrSeedResumesItsStream(Distribution stream) {
        Rng rng = new Rng();
        Rng other = new Rng();
        for (int drawn : new int[] {0, 1, 311, 312, 1000}) {
            rng.resetState(stream);
            draw(rng, stream, drawn);
            double[] state = rng.state(stream);
            assertEquals(625, state.length);
            other.setState(stream, state);
            assertIdentical(draw(rng, stream, 700), draw(other, stream, 700));
            rng.resetSeed(stream);
            draw(rng, stream, drawn);
            other.setSeed(stream, rng.seed(stream));
            assertIdentical(draw(rng, stream, 700), draw(other, stream, 700));
        }
    }

    @ParameterizedTest
    @EnumSource(Distribution.class)
    void interleavingChangesNoStream(Distribution stream) {
        Rng rng = new Rng(9);
        Matrix[] parts = new Matrix[50];
        for (int k = 0; k < parts.length; k++) {
            for (Distribution each : Distribution.values()) {
                Matrix drawn = draw(rng, each, 2);
                parts[k] = each == stream ? drawn : parts[k];
            }
        }
        assertIdentical(draw(new Rng(9), stream, 100), Matrices.vertcat(parts));
    }

    @Test
    void settingASeedOrAStateSwitchesAllStreamsButAskingDoesNot() {
        Matrix expected = new Rng(1).randn(4, 1);
        Rng rng = new Rng(1);
        assertTrue(rng.seed(Distribution.NORMAL) >= 0);
        assertEquals(expected.get(0, 0), rng.randn());
        rng.setSeed(Distribution.UNIFORM, 5);
        assertNotEquals(expected.get(1, 0), rng.randn());
        rng.setState(Distribution.UNIFORM, 5);
        assertEquals(expected.get(1, 0), rng.randn());
    }

    @Test
    void differentSeedsAndResetsGiveDifferentStreams() {
        Rng reset = new Rng(1);
        reset.resetState(Distribution.UNIFORM);
        List<Rng> all = List.of(new Rng(), new Rng(), new Rng(1), new Rng(-1), new Rng((1L << 32) + 1), reset);
        assertEquals(all.size(), all.stream().map(Rng::rand).distinct().count());
    }

    @Test
    void aStateOfZerosDoesNotStall() {
        double[] state = new double[625];
        state[624] = 1;
        Rng rng = new Rng(1);
        rng.setState(Distribution.UNIFORM, state);
        Fit.assertFollows(u -> u, rng.rand(10_000, 1).toArray());
    }

    @Test
    void threadsThatShareAGeneratorLoseNoDraw() {
        Rng rng = new Rng(1);
        double[] drawn = IntStream.range(0, 20_000)
                .parallel()
                .mapToDouble(_ -> rng.rand())
                .sorted()
                .toArray();
        assertArrayEquals(
                Arrays.stream(new Rng(1).rand(20_000, 1).toArray()).sorted().toArray(), drawn);
    }

    @Test
    void misuseIsRefused() {
        Rng rng = new Rng(1);
        assertRefused(InvalidArgumentException.class, "negative", () -> rng.rand(-1, 1));
        assertRefused(InvalidArgumentException.class, "at least 1", () -> rng.randi(0, 1, 1));
        assertRefused(InvalidArgumentException.class, "2^53", () -> rng.randi(Long.MIN_VALUE, Long.MAX_VALUE, 1, 1));
        assertRefused(InvalidArgumentException.class, "m is 4", () -> rng.randperm(3, 4));
        assertRefused(InvalidArgumentException.class, "real", () -> rng.randg(Matrices.scalar(Complex.I)));
        assertRefused(InvalidArgumentException.class, "at least one", () -> rng.setState(Distribution.UNIFORM));
        assertThrows(TooLargeException.class, () -> rng.randn(Integer.MAX_VALUE, Integer.MAX_VALUE));
        assertThrows(TooLargeException.class, () -> rng.randperm(Integer.MAX_VALUE));
    }
}
