import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.random.Rng;
import org.jspecify.annotations.NullMarked;

/** Distributions that follow from the gamma, normal and Poisson generators, each beside the mean and variance of theory. */
@NullMarked
public final class Distributions {
    private static final int N = 100_000;
    private static final Rng RNG = new Rng(1);

    private Distributions() {}

    public static void main(String[] arguments) {
        System.out.println(N + " draws of each; theory in brackets");
        report("gamma", gamma(2.5).times(2), 5, 10); // shape 2.5, scale 2
        Matrix share = gamma(2);
        report("beta", share.elementDivide(share.plus(gamma(3))), 0.4, 0.04); // shapes 2 and 3
        report("Erlang", gamma(3).times(0.5), 1.5, 0.75); // three stages, each of mean 0.5
        report("chi-square", chiSquare(4), 4, 8);
        report("t", RNG.randn(N, 1).elementDivide(chiSquare(10).divide(10).map(Math::sqrt)), 0, 1.25);
        report("F", chiSquare(6).divide(6).elementDivide(chiSquare(20).divide(20)), 10.0 / 9, 50.0 / 81);

        // The failures before the fifth success, at odds of 3 to 1 against.
        report("negative binomial", RNG.randp(gamma(5).times(3)), 15, 60);

        // With 4 degrees of freedom and noncentrality 3: chi-square, with 2 more degrees for each count of a Poisson
        // draw.
        report("noncentral chi-square", RNG.randg(RNG.randp(1.5, N, 1).plus(2)).times(2), 7, 20);

        // Each row is a draw, with the shapes 1, 2 and 3. The report is of its last component.
        Matrix parts = Matrices.horzcat(gamma(1), gamma(2), gamma(3));
        report("Dirichlet", parts.elementDivide(parts.sum(Dimension.ROWS)).column(2), 0.5, 1.0 / 28);
    }

    private static Matrix gamma(double shape) {
        return RNG.randg(shape, N, 1);
    }

    private static Matrix chiSquare(double degrees) {
        return gamma(degrees / 2).times(2);
    }

    private static void report(String name, Matrix draws, double mean, double variance) {
        double average = draws.sum().get(0) / N;
        double spread = Math.pow(Norms.norm(draws.minus(average)), 2) / (N - 1);
        System.out.printf("%s: mean %.4f (%.4f), variance %.4f (%.4f)%n", name, average, mean, spread, variance);
    }
}
