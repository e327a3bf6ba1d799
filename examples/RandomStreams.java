import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.random.Distribution;
import dev.backslash.random.Rng;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;

/** Repeatable random numbers: each distribution has its own stream, whose state can be saved and set. */
@NullMarked
public final class RandomStreams {
    private RandomStreams() {}

    public static void main(String[] arguments) {
        Rng rng = new Rng(42);
        Matrix u = rng.rand(1, 3);
        System.out.printf("rand %.6f %.6f %.6f%n", u.get(0), u.get(1), u.get(2));

        Rng atOnce = seeded();
        Matrix blocks = Matrices.horzcat(atOnce.rand(100, 1), atOnce.randn(100, 1));
        Rng inTurn = seeded();
        double[][] pairs = new double[100][];
        Arrays.setAll(pairs, _ -> new double[] {inTurn.rand(), inTurn.randn()});
        System.out.println("interleaved draws agree: " + Matrices.isequal(blocks, Matrices.of(pairs)));

        double[] saved = rng.state(Distribution.UNIFORM);
        Matrix dice = rng.randi(6, 150, 1);
        rng.setState(Distribution.UNIFORM, saved);
        System.out.println("a saved state repeats: " + Matrices.isequal(dice, rng.randi(6, 150, 1)));
    }

    private static Rng seeded() {
        Rng rng = new Rng();
        rng.setState(Distribution.UNIFORM, 11, 22, 33);
        rng.setState(Distribution.NORMAL, 44, 55, 66);
        return rng;
    }
}
