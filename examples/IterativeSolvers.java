import dev.backslash.ElementType;
import dev.backslash.Warnings;
import dev.backslash.factor.IluOptions;
import dev.backslash.factor.Incomplete;
import dev.backslash.factor.IncompleteLuResult;
import dev.backslash.factor.LuincOptions;
import dev.backslash.iterative.Krylov;
import dev.backslash.iterative.KrylovOptions;
import dev.backslash.iterative.KrylovResult;
import dev.backslash.iterative.Preconditioner;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.random.RandomMatrices;
import dev.backslash.random.Rng;
import org.jspecify.annotations.NullMarked;

/** The ways to give a Krylov solver its matrix and its preconditioner: as matrices, as factors, or as functions. */
@NullMarked
public final class IterativeSolvers {
    private IterativeSolvers() {}

    public static void main(String[] arguments) {
        int n = 10;
        Matrix d = Matrices.linspace(1, n, n).transpose();
        Matrix a = d.diag().sparse();
        Matrix b = Matrices.ones(n, 1);
        KrylovOptions options = KrylovOptions.defaults();

        report("pcg, a matrix", Krylov.pcg(a, b));
        report("pcr, a matrix", Krylov.pcr(a, b));

        LinearOperator function = LinearOperator.of(n, n, ElementType.DOUBLE, d::elementTimes);
        report("pcg, a function", Krylov.pcg(function, b));
        report("pcr, a function", Krylov.pcr(function, b));

        IncompleteLuResult f =
                Incomplete.luincReordered(a, LuincOptions.defaults().droptol(1e-3));
        report(
                "pcg, M = L U",
                Krylov.pcg(a, b, options.preconditioner(f.permutedL().times(f.permutedU()))));
        report("pcg, L and U", Krylov.pcg(a, b, options.preconditioner(f.permutedL(), f.permutedU())));

        for (int k : new int[] {n - 2, 3}) {
            // A lambda captures what Octave passes as further arguments. This one undoes the first k entries of A.
            Matrix divisors = d.map(entry -> entry <= k ? entry : 1);
            Preconditioner m = Preconditioner.applying(
                    LinearOperator.of(n, n, ElementType.DOUBLE, r -> r.elementDivide(divisors)));
            report("pcg, k = " + k, Krylov.pcg(a, b, options.preconditioner(m)));
            report("pcr, k = " + k, Krylov.pcr(a, b, options.preconditioner(m)));
        }
        finiteElements();
    }

    /** An ill-conditioned mass matrix, on which bicg needs its preconditioner. */
    private static void finiteElements() {
        Matrix a = RandomMatrices.wathen(10, 10, new Rng(1));
        Matrix b = a.sum(Dimension.ROWS);
        KrylovOptions options = KrylovOptions.defaults().tol(1e-8).maxit(50);
        System.out.println("bicg alone: "
                + Warnings.ignore(() -> Krylov.bicg(a, b, options)).status());

        IncompleteLuResult f = Incomplete.ilu(
                a, IluOptions.defaults().type(IluOptions.Type.CROUT).droptol(1e-4));
        KrylovResult result = Krylov.bicg(a, b, options.preconditioner(f.l(), f.u()));
        System.out.printf(
                "bicg with ilu: %s, error %.1e%n",
                result.status(), Norms.norm(result.x().minus(1), Double.POSITIVE_INFINITY));
    }

    private static void report(String title, KrylovResult result) {
        System.out.println(title + ": " + result.status() + " at iteration " + result.iterations());
    }
}
