import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.factor.Incomplete;
import dev.backslash.iterative.Krylov;
import dev.backslash.iterative.KrylovOptions;
import dev.backslash.iterative.KrylovResult;
import dev.backslash.iterative.Preconditioner;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Solve;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.NullMarked;

/** Each way to call {@code pcg}, on a tridiagonal system, whose incomplete Cholesky factor is the complete one. */
@NullMarked
public final class ConjugateGradients {
    private static final int N = 10;

    private ConjugateGradients() {}

    public static void main(String[] arguments) {
        Matrix a = Gallery.tridiag(N, 1, 2, 1);
        Matrix b = a.times(Matrices.ones(N, 1));
        LinearOperator function = operator(a::times);
        report("a matrix", Krylov.pcg(a, b));
        report("a function", Krylov.pcg(function, b));

        Matrix l = Incomplete.ichol(a);
        Matrix m = l.times(l.adjoint());
        KrylovOptions options = KrylovOptions.defaults().tol(1e-6).maxit(100);
        report("M", Krylov.pcg(a, b, options.preconditioner(m)));
        report("M as a function", Krylov.pcg(function, b, options.preconditioner(dividingBy(m))));
        report("two factors", Krylov.pcg(a, b, options.preconditioner(l, l.adjoint())));
        Preconditioner both = dividingBy(l).then(dividingBy(l.adjoint()));
        report("two functions", Krylov.pcg(function, b, options.preconditioner(both)));

        Matrix x = Krylov.pcg(power(a, 2), b).x();
        System.out.printf(
                "A^2: relative residual %.1e%n", Norms.norm(b.minus(a.times(a).times(x))) / Norms.norm(b));

        split(a, b);
        diagnostics();
    }

    private static LinearOperator operator(UnaryOperator<Matrix> function) {
        return LinearOperator.of(N, N, ElementType.DOUBLE, function);
    }

    private static Preconditioner dividingBy(Matrix m) {
        return Preconditioner.applying(operator(r -> Solve.mldivide(m, r)));
    }

    /** A^p as p products. The lambda captures p, which Octave would pass after x0. */
    private static LinearOperator power(Matrix a, int p) {
        return operator(x -> {
            Matrix y = x;
            for (int k = 0; k < p; k++) {
                y = a.times(y);
            }
            return y;
        });
    }

    /** With M = L L', pcg takes the steps that it would take on L \ A / L' without a preconditioner. */
    private static void split(Matrix a, Matrix b) {
        Matrix l = Incomplete.ichol(a.plus(Matrices.speye(N).times(0.1)));
        Matrix inner = Solve.mrdivide(Solve.mldivide(l, a), l.adjoint());
        KrylovOptions twoSteps = KrylovOptions.defaults().maxit(2);
        Warnings.ignore(() -> {
            Matrix x = Krylov.pcg(a, b, twoSteps.preconditioner(l.times(l.adjoint())))
                    .x();
            Matrix y = Krylov.pcg(inner, Solve.mldivide(l, b), twoSteps).x();
            System.out.printf(
                    "split by hand, it differs by %.1e%n", Norms.norm(x.minus(Solve.mldivide(l.adjoint(), y))));
        });
    }

    /** M undoes all but the last two entries of a diagonal A, so M \ A has the eigenvalues 1, 9 and 10. */
    private static void diagnostics() {
        Matrix d = Matrices.linspace(1, N, N).transpose();
        Matrix m = d.withRows(new int[] {N - 2, N - 1}, Matrices.scalar(1)).diag();
        KrylovResult result = Krylov.pcg(
                d.diag(), Matrices.ones(N, 1), KrylovOptions.defaults().preconditioner(dividingBy(m)));
        for (int step = 0; step < result.resvec().rows(); step++) {
            System.out.printf(
                    "step %d: residual %.1e, preconditioned %.1e%n",
                    step,
                    result.resvec().get(step),
                    result.preconditionedResvec().get(step));
        }
        System.out.printf(
                "eigenvalues of M \\ A from %.2f to %.2f%n",
                result.eigest().get(0), result.eigest().get(1));
    }

    private static void report(String title, KrylovResult result) {
        System.out.println(title + ": " + result.status() + " at iteration " + result.iterations());
    }
}
