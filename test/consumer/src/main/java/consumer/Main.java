package consumer;

import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Matrix a = Gallery.poisson(100);
        Matrix b = Matrices.ones(a.rows(), 1);
        try (Decomposition f = Solve.decomposition(a)) {
            double residual = Norms.norm(b.minus(a.times(f.solve(b))));
            System.out.println(residual < 1e-9 ? "solved by " + f.method() : "the residual is " + residual);
        }
    }
}
