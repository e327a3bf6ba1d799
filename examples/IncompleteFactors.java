import dev.backslash.Warnings;
import dev.backslash.factor.CholincResult;
import dev.backslash.factor.Factor;
import dev.backslash.factor.Incomplete;
import dev.backslash.factor.IncompleteLuResult;
import dev.backslash.factor.Triangle;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/** How many entries incomplete factors save, and how far they are from the complete ones. */
@NullMarked
public final class IncompleteFactors {
    private IncompleteFactors() {}

    public static void main(String[] arguments) {
        noFill();
        dropTolerance();
        failedPivots();
        unsymmetric();
    }

    private static void noFill() {
        Matrix a = Matrices.of(new double[][] {
                    {0.37, -0.05, -0.05, -0.07},
                    {-0.05, 0.116, 0, -0.05},
                    {-0.05, 0, 0.116, -0.05},
                    {-0.07, -0.05, -0.05, 0.202}
                })
                .sparse();
        report("4x4 chol", a, Factor.chol(a, Triangle.LOWER));
        report("4x4 ichol", a, Incomplete.ichol(a));

        int nx = 400;
        int ny = 200;
        Matrix dxx = Gallery.tridiag(nx).times(Math.pow(nx + 1, 2));
        Matrix dyy = Gallery.tridiag(ny).times(Math.pow(ny + 1, 2));
        Matrix grid = Matrices.kron(dxx, Matrices.speye(ny)).plus(Matrices.kron(Matrices.speye(nx), dyy));
        report("400x200 ichol", grid, Incomplete.ichol(grid));
    }

    private static void report(String title, Matrix a, Matrix l) {
        double error = Norms.normFro(a.minus(l.times(l.adjoint()))) / Norms.normFro(a);
        System.out.printf("%s: %d entries, error %.6f%n", title, l.nnz(), error);
    }

    /** The Laplacian of the square [-1, 1]² without the quarter disc about (-1, -1), on a grid of 23×23 inner points. */
    private static void dropTolerance() {
        int[] kept = IntStream.range(0, 23 * 23)
                .filter(k -> {
                    int across = 1 + k / 23;
                    int up = 23 - k % 23;
                    return across * across + up * up > 12 * 12;
                })
                .toArray();
        Matrix a = Gallery.poisson(23).subMatrix(kept, kept);
        System.out.printf(
                "notched square: %d entries, chol %d, cholinc %d%n",
                a.nnz(), Factor.chol(a).nnz(), Incomplete.cholinc(a, 1e-3).nnz());
    }

    private static void failedPivots() {
        Matrix a = Gallery.poisson(8);
        Matrix r = Incomplete.cholincNoFill(a);
        System.out.printf(
                "cholinc on the pattern: error %.1e%n",
                Norms.normFro(r.adjoint().times(r).elementTimes(a.spones()).minus(a)));
        System.out.println(
                "it keeps the pattern: " + Matrices.isequal(r.spones(), a.triu().spones()));
        Matrix broken = a.withEntry(7, 7, 0);
        CholincResult partial = Incomplete.cholincNoFillPartial(broken);
        Matrix leading = broken.subMatrix(0, partial.factoredColumns(), 0, a.columns());
        System.out.printf(
                "with a zero on the diagonal: %d rows, which keep the pattern: %b%n",
                partial.factoredColumns(),
                Matrices.isequal(partial.factor().spones(), leading.triu().spones()));

        Matrix singular = Matrices.of(new double[][] {{1, 0, 3, 0}, {0, 25, 0, 30}, {3, 0, 9, 0}, {0, 30, 0, 661}})
                .sparse();
        System.out.println("semidefinite chol: " + Factor.cholPartial(singular).factoredColumns() + " columns");
        System.out.println("Cholesky-infinity diagonal: "
                + Arrays.toString(Incomplete.cholincInfinity(singular).diag().toArray()));
    }

    private static void unsymmetric() {
        Matrix a = Gallery.neumann(1600).plus(Matrices.speye(1600));
        Matrix complete = Warnings.ignore(() -> Factor.lu(a)).packed(); // it warns that the columns stay in place
        System.out.printf(
                "Neumann: %d entries, ilu %d, lu %d%n",
                a.nnz(), Incomplete.ilu(a).packed().nnz(), complete.nnz());
        IncompleteLuResult f = Incomplete.luincNoFill(a);
        Matrix pa = f.p().times(a);
        System.out.printf(
                "luinc on the pattern: error %.1e%n",
                Norms.normFro(f.l().times(f.u()).elementTimes(pa.spones()).minus(pa)));
    }
}
