import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.factor.Factor;
import dev.backslash.factor.Incomplete;
import dev.backslash.factor.IncompleteLuResult;
import dev.backslash.factor.LuOptions;
import dev.backslash.factor.LuResult;
import dev.backslash.factor.Orderings;
import dev.backslash.io.MatrixFiles;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import java.nio.file.Path;
import org.jspecify.annotations.NullMarked;

/**
 * How the order of the columns, and dropping entries, thin out the LU factors of a square sparse matrix. The argument is a
 * Matrix Market file. The classic one is west0479, a model of a chemical plant, which the SuiteSparse Matrix Collection
 * (sparse.tamu.edu) publishes as HB/west0479. That copy has 1888 entries and MATLAB's has 1887, so the counts differ from
 * MATLAB's.
 */
@NullMarked
public final class West0479 {
    private West0479() {}

    public static void main(String[] arguments) {
        if (arguments.length != 1) {
            System.err.println("usage: West0479 FILE.mtx, such as HB/west0479 of the SuiteSparse Matrix Collection");
            System.exit(2);
        }
        Matrix a = MatrixFiles.read(Path.of(arguments[0])).sparse();
        System.out.printf("order %d, %d entries%n", a.rows(), a.nnz());
        orderings(a);
        Warnings.collect(West0479::show, () -> {
            IncompleteLuResult f = Incomplete.luinc(a, 1e-6);
            report("luinc, droptol 1e-6", f.p().times(a), f.l(), f.u());
            noFill(a);
        });
    }

    private static void orderings(Matrix a) {
        inPlace("columns in place", a);
        inPlace("colamd", a.times(Orderings.colamd(a).p()));
        inPlace("symrcm", a.times(Orderings.symrcm(a)));
        LuResult f = Factor.lu(a, LuOptions.defaults().reorderColumns());
        report("lu, its own order", f.p().times(a).times(f.q()), f.l(), f.u());
    }

    private static void inPlace(String order, Matrix a) {
        // Sparse lu warns when it may not reorder the columns, which is the point here.
        LuResult f = Warnings.ignore(() -> Factor.lu(a));
        report("lu, " + order, f.p().times(a), f.l(), f.u());
    }

    private static void report(String title, Matrix a, Matrix l, Matrix u) {
        double error = Norms.norm(a.minus(l.times(u)), 1) / Norms.norm(a, 1);
        System.out.printf("%s: %d entries, error %.1e%n", title, l.nnz() + u.nnz() - a.rows(), error);
    }

    /** Without fill, the factors lie within the pattern of P A, and their product equals P A there. */
    private static void noFill(Matrix a) {
        IncompleteLuResult f = Incomplete.luincNoFill(a);
        Matrix pa = f.p().times(a);
        Matrix pattern = pa.spones();
        Matrix kept = f.l().minus(Matrices.speye(a.rows())).plus(f.u()).spones();
        long shared = kept.elementTimes(pattern).nnz();
        System.out.println("luinc without fill, entries outside the pattern: " + (kept.nnz() - shared));
        System.out.println("entries that cancelled: " + (pattern.nnz() - shared));
        Matrix difference = f.l().times(f.u()).elementTimes(pattern).minus(pa);
        System.out.printf("error on the pattern: %.1e%n", Norms.norm(difference, 1) / Norms.norm(a, 1));
    }

    private static void show(Warning warning) {
        System.out.println("warning: " + warning.message());
    }
}
