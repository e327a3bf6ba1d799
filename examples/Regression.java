import dev.backslash.fit.LeastSquares;
import dev.backslash.fit.LscovResult;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.random.Rng;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/**
 * Fits a trend and a yearly cycle to ten years of simulated monthly readings, with standard errors. The readings of the first
 * five years are three times as noisy, so they get a ninth of the weight.
 */
@NullMarked
public final class Regression {
    private Regression() {}

    public static void main(String[] arguments) {
        int months = 120;
        Matrix years = Matrices.linspace(0, months - 1, months).transpose().divide(12);
        Matrix angle = years.times(2 * Math.PI);
        Matrix a = Matrices.horzcat(Matrices.ones(months, 1), years, angle.map(Math::sin), angle.map(Math::cos));
        List<String> names = List.of("level", "trend", "sine", "cosine");
        Matrix truth = Matrices.vector(10, 0.25, 2, -1);

        Matrix sigma = years.map(t -> t < 5 ? 0.6 : 0.2);
        Matrix readings = a.times(truth).plus(sigma.elementTimes(new Rng(1).randn(months, 1)));

        LscovResult fit = LeastSquares.lscov(a, readings, sigma.elementPower(-2));
        for (int k = 0; k < names.size(); k++) {
            System.out.printf(
                    "%-6s %7.3f +- %.3f (true %.2f)%n",
                    names.get(k), fit.x().get(k), fit.stdx().get(k), truth.get(k));
        }
        System.out.printf(
                "mean squared error %.2f (near 1 if the weights are right)%n",
                fit.mse().get(0));

        // The model's value at year 12 is c x, whose variance is c S c'.
        Matrix c = Matrices.vector(1, 12, 0, 1).transpose();
        double variance = c.times(fit.covariance()).times(c.transpose()).get(0);
        System.out.printf(
                "forecast %.3f +- %.3f (true %.2f)%n",
                c.times(fit.x()).get(0), Math.sqrt(variance), c.times(truth).get(0));
    }
}
