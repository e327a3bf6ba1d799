import dev.backslash.factor.Factor;
import dev.backslash.factor.LuOptions;
import dev.backslash.factor.LuResult;
import dev.backslash.factor.QlessResult;
import dev.backslash.factor.QrOptions;
import dev.backslash.fit.LeastSquares;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Solve;
import org.jspecify.annotations.NullMarked;

/** Three other routes to the least-squares solution that {@code A \ b} gives. */
@NullMarked
public final class SparseLeastSquares {
    private SparseLeastSquares() {}

    public static void main(String[] arguments) {
        int m = 11;
        int n = 10;
        Matrix bands = Matrices.repmat(Matrices.of(new double[][] {{1, 10, -1}}), m, 1);
        Matrix a = Matrices.spdiags(bands, new int[] {-1, 0, 1}, m, n);
        Matrix b = Matrices.ones(m, 1);
        Matrix x = Solve.mldivide(a, b);
        System.out.printf("residual %.6f%n", Norms.norm(b.minus(a.times(x))));

        // LU of the augmented system, whose last n unknowns are x.
        LuResult lu = Factor.lu(LeastSquares.spaugment(a), LuOptions.defaults().reorderColumns());
        Matrix padded = Matrices.vertcat(b, Matrices.zeros(n, 1));
        Matrix both = lu.q()
                .times(Solve.mldivide(lu.u(), Solve.mldivide(lu.l(), lu.p().times(padded))));
        report("spaugment", x, both.subMatrix(m, m + n, 0, 1));

        // QR that applies Q' to b and never forms Q.
        QlessResult qr = Factor.qr(a, b, QrOptions.defaults().economy().pivoted());
        report("qr", x, qr.p().times(Solve.mldivide(qr.r(), qr.c())));

        // R alone solves R' R x = A' b; one step of refinement wins back the accuracy.
        Matrix r = Factor.qless(a, QrOptions.defaults().economy()).r();
        Matrix first = seminormal(a, r, b);
        report("seminormal", x, first.plus(seminormal(a, r, b.minus(a.times(first)))));
    }

    private static Matrix seminormal(Matrix a, Matrix r, Matrix b) {
        return Solve.mldivide(r, Solve.mldivide(r.adjoint(), a.adjoint().times(b)));
    }

    private static void report(String route, Matrix expected, Matrix x) {
        System.out.printf("%s differs by %.1e%n", route, Norms.norm(x.minus(expected)));
    }
}
