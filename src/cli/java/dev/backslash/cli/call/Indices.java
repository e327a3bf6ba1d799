package dev.backslash.cli.call;

import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.Numbers;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.Arrays;

/** Octave's one-based indices into {@code A(:)}, which may exceed an int. */
final class Indices {
    private Indices() {}

    static long[] zeroBased(Call call, double[] indices, long length) {
        for (double index : indices) {
            if (!(index >= 1 && index <= (double) length && index == Math.rint(index))) {
                throw new InvalidArgumentException(
                        index >= 1 && index == Math.rint(index) ? "Octave:index-out-of-bounds" : "Octave:invalid-index",
                        call.name() + ": index " + Numbers.general(index, 15) + " is not an integer from 1 to "
                                + length);
            }
        }
        return Arrays.stream(indices).mapToLong(index -> (long) index - 1).toArray();
    }

    static Matrix oneBased(long[] indices) {
        return Matrices.vector(
                Arrays.stream(indices).mapToDouble(index -> index + 1.0).toArray());
    }

    static int[] narrowed(long[] indices) {
        return Arrays.stream(indices).mapToInt(Math::toIntExact).toArray();
    }
}
