import dev.backslash.factor.Factor;
import dev.backslash.factor.LuResult;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Solve;
import dev.backslash.spectral.Eigen;
import dev.backslash.spectral.Singular;
import dev.backslash.spectral.SvdResult;
import dev.backslash.spectral.SvdSize;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;

/** Sensitivity, rank and rotations of small dense matrices, and what the diagonal and permutation kinds do. */
@NullMarked
public final class SmallMatrices {
    private SmallMatrices() {}

    public static void main(String[] arguments) {
        Matrix sensitivity =
                Eigen.condeig(Matrices.of(new double[][] {{1, 2}, {3, 4}})).conditions();
        System.out.printf("condeig %.4f %.4f%n", sensitivity.get(0), sensitivity.get(1));

        Matrix a = Matrices.of(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}});
        System.out.println("rank " + Singular.rank(a));

        Matrix g = Factor.givens(1, 1).g();
        System.out.printf("givens [%.5f %.5f; %.5f %.5f]%n", g.get(0, 0), g.get(0, 1), g.get(1, 0), g.get(1, 1));

        // [L, U, P] = lu (A); x = U \ (L \ (P * b))
        Matrix magic = Matrices.magic(5);
        LuResult lu = Factor.lu(magic);
        Matrix x = Solve.mldivide(lu.u(), Solve.mldivide(lu.l(), lu.p().times(Matrices.ones(5, 1))));
        System.out.printf("lu solves to 1/%.0f%n", 1 / x.get(0));

        // A diagonal matrix scales without touching its zeros, so Inf makes no NaN.
        Matrix v = Matrices.vector(Double.POSITIVE_INFINITY, 1, 1);
        System.out.println(
                "diagonal " + Arrays.toString(Matrices.eye(3).times(v).toArray()));
        System.out.println(
                "full " + Arrays.toString(Matrices.eye(3).full().times(v).toArray()));

        // The sign of a permutation is its determinant.
        System.out.println("sign " + Solve.det(PermutationMatrix.ofRowOrder(1, 0, 2)));

        constructors();
        ridge(a, Matrices.vector(1, 0, 1), 0.1);
    }

    private static void constructors() {
        System.out.println("eye " + Arrays.deepToString(Matrices.eye(3).toRows()));
        System.out.println(
                "constant " + Arrays.deepToString(Matrices.ones(2, 2).times(7).toRows()));
        Matrix repeated = Matrices.repelems(Matrices.vector(5, 6, 7), new long[] {2, 0}, new int[] {1, 3});
        System.out.println("repelems " + Arrays.toString(repeated.toArray()));
    }

    /** The x that minimises |A x - b|² + weight |x|², which exists even for this singular A. */
    private static void ridge(Matrix a, Matrix b, double weight) {
        SvdResult svd = Singular.svd(a, SvdSize.ECONOMY);
        Matrix filter = svd.values().map(s -> s / (s * s + weight)).diag();
        Matrix x = svd.v().times(filter).times(svd.u().adjoint().times(b));
        Matrix gradient = a.adjoint().times(a.times(x).minus(b)).plus(x.times(weight));
        System.out.printf("ridge regression leaves a gradient of %.1e%n", Norms.norm(gradient));
    }
}
