import dev.backslash.ElementType;
import dev.backslash.function.MatrixFunctions;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.random.RandomMatrices;
import dev.backslash.random.Rng;
import dev.backslash.spectral.Eigen;
import dev.backslash.spectral.Singular;
import dev.backslash.spectral.Target;
import org.jspecify.annotations.NullMarked;

/** What products with a sparse matrix alone tell of it: the norm of a power, and the largest singular value. */
@NullMarked
public final class Estimates {
    private Estimates() {}

    public static void main(String[] arguments) {
        int n = 200;
        Matrix b = Gallery.tridiag(n, 0.5, 2, 1.5);
        Matrix adjoint = b.adjoint();
        LinearOperator fifth =
                LinearOperator.of(n, n, ElementType.DOUBLE, x -> repeated(b, 5, x), x -> repeated(adjoint, 5, x));
        System.out.printf(
                "norm of B^5: estimate %.2f, exact %.2f%n",
                Norms.normest1(fifth).estimate(), Norms.norm(MatrixFunctions.mpower(b, 5), 1));

        // The eigenvalues of [0 A; A' 0] are the singular values of A, their negatives, and zeros.
        Matrix a = RandomMatrices.sprand(300, 100, 0.05, new Rng(1));
        Matrix both = Matrices.vertcat(
                Matrices.horzcat(Matrices.sparse(300, 300), a),
                Matrices.horzcat(a.adjoint(), Matrices.sparse(100, 100)));
        System.out.printf(
                "largest singular value: svds %.8f, eigs %.8f, svd %.8f%n",
                Singular.svds(a, 1).values().get(0),
                Eigen.eigs(both, 1, Target.largestAlgebraic()).values().get(0),
                Singular.singularValues(a).get(0));
    }

    private static Matrix repeated(Matrix b, int times, Matrix x) {
        return times == 0 ? x : b.times(repeated(b, times - 1, x));
    }
}
