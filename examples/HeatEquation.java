import dev.backslash.ElementType;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Gallery;
import dev.backslash.matrix.LinearOperator;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.NullMarked;

/**
 * Heat flow in a square plate whose edges are kept at zero, by Crank and Nicolson's method. Every step solves with the same
 * matrix, so it is factored once.
 */
@NullMarked
public final class HeatEquation {
    private HeatEquation() {}

    public static void main(String[] arguments) {
        int n = 60;
        double h = 1.0 / (n + 1);
        Matrix laplacian = Gallery.poisson(n).divide(h * h);
        Matrix identity = Matrices.speye(n * n);
        Matrix wave = Matrices.linspace(h, 1 - h, n).transpose().map(x -> Math.sin(Math.PI * x));
        Matrix start = Matrices.kron(wave, wave);

        double dt = 5e-4;
        int steps = 200;
        Matrix exact = start.times(Math.exp(-2 * Math.PI * Math.PI * dt * steps));

        // (I + dt/2 L) u_next = (I - dt/2 L) u
        Matrix left = identity.plus(laplacian.times(dt / 2));
        Matrix right = identity.minus(laplacian.times(dt / 2));
        try (Decomposition f = Solve.decomposition(left)) {
            Matrix u = start;
            for (int step = 0; step < steps; step++) {
                u = f.solve(right.times(u));
            }
            System.out.println(steps + " steps with " + f.method());
            System.out.printf("peak temperature %.4f (exact %.4f)%n", peak(u), peak(exact));

            // The same steps in one buffer, with no new matrix for each.
            try (Arena arena = Arena.ofShared()) {
                MemorySegment state = arena.allocate(start.full().values().byteSize(), Double.BYTES)
                        .copyFrom(start.full().values());
                LinearOperator explicit = LinearOperator.of(right);
                for (int step = 0; step < steps; step++) {
                    explicit.applyInto(state, state);
                    f.solveInto(state, state);
                }
                Matrix inPlace = DenseMatrix.wrap(n * n, 1, ElementType.DOUBLE, state);
                System.out.printf("in place, it differs by %.1e%n", peak(inPlace.minus(u)));
            }
        }
    }

    private static double peak(Matrix u) {
        return Norms.norm(u, Double.POSITIVE_INFINITY);
    }
}
