import dev.backslash.io.MatrixFiles;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.solve.Solve;
import dev.backslash.spectral.Eigen;
import dev.backslash.spectral.EigsResult;
import dev.backslash.spectral.Target;
import java.nio.file.Path;
import org.jspecify.annotations.NullMarked;

/**
 * A steel cantilever in plane stress, by bilinear finite elements: its deflection under a load at the tip, and its vibration
 * modes, beside beam theory. Given a folder, it also writes the stiffness matrix and the load there.
 */
@NullMarked
public final class Cantilever {
    private static final double LENGTH = 1;
    private static final double HEIGHT = 0.1;
    private static final double THICKNESS = 0.01;
    private static final double YOUNG = 210e9;
    private static final double POISSON = 0.3;
    private static final double DENSITY = 7850;
    private static final double LOAD = 1000;

    private static final int ALONG = 50;
    private static final int ACROSS = 5;
    private static final double SIDE = LENGTH / ALONG;

    /** Two for each node, except for the clamped ones at x = 0. */
    private static final int UNKNOWNS = 2 * ALONG * (ACROSS + 1);

    private Cantilever() {}

    public static void main(String[] arguments) {
        Matrix stiffness = assemble(elementStiffness());
        Matrix mass = assemble(Matrices.eye(8).times(DENSITY * THICKNESS * SIDE * SIDE / 4));
        SparseMatrix.Builder forces = SparseMatrix.builder(UNKNOWNS, 1);
        for (int j = 0; j <= ACROSS; j++) {
            forces.add(unknown(ALONG, j, 1), 0, -LOAD / (ACROSS + 1));
        }
        Matrix load = forces.build().full();

        Matrix u = Solve.mldivide(stiffness, load);
        EigsResult modes = Eigen.eigs(stiffness, mass, 3, Target.smallestMagnitude());

        double bending = YOUNG * THICKNESS * Math.pow(HEIGHT, 3) / 12;
        double theory = LOAD * Math.pow(LENGTH, 3) / (3 * bending);
        System.out.printf("tip deflection %.3f mm (beam theory %.3f)%n", -1000 * u.get(unknown(ALONG, 0, 1), 0), 1000 * theory);
        double lowest = Math.pow(1.8751 / LENGTH, 2) * Math.sqrt(bending / (DENSITY * THICKNESS * HEIGHT)) / (2 * Math.PI);
        double[] hertz = modes.values().elementPower(0.5).divide(2 * Math.PI).toArray();
        System.out.printf("modes at %.1f, %.1f and %.1f Hz (beam theory %.1f for the first)%n", hertz[0], hertz[1], hertz[2], lowest);

        if (arguments.length > 0) {
            MatrixFiles.write(Path.of(arguments[0], "cantilever.mtx"), stiffness);
            MatrixFiles.write(Path.of(arguments[0], "cantilever-load.mtx"), load);
        }
    }

    /** The integral of B' D B over a square element, by Gauss's rule of 2×2 points. */
    private static Matrix elementStiffness() {
        Matrix d = Matrices.of(new double[][] {{1, POISSON, 0}, {POISSON, 1, 0}, {0, 0, (1 - POISSON) / 2}})
                .times(YOUNG / (1 - POISSON * POISSON));
        Matrix k = Matrices.zeros(8, 8);
        for (int point = 0; point < 4; point++) {
            double[][] strain = new double[3][8];
            for (int node = 0; node < 4; node++) {
                double dx = sign(node % 2) * (1 + sign(node / 2) * sign(point / 2) / Math.sqrt(3)) / (2 * SIDE);
                double dy = sign(node / 2) * (1 + sign(node % 2) * sign(point % 2) / Math.sqrt(3)) / (2 * SIDE);
                strain[0][2 * node] = dx;
                strain[1][2 * node + 1] = dy;
                strain[2][2 * node] = dy;
                strain[2][2 * node + 1] = dx;
            }
            Matrix b = Matrices.of(strain);
            k = k.plus(b.transpose().times(d).times(b).times(THICKNESS * SIDE * SIDE / 4));
        }
        // Cholesky is tried only on a matrix that is symmetric to the last bit.
        return k.plus(k.transpose()).divide(2);
    }

    private static int sign(int bit) {
        return 2 * bit - 1;
    }

    private static Matrix assemble(Matrix element) {
        SparseMatrix.Builder sum = SparseMatrix.builder(UNKNOWNS, UNKNOWNS);
        for (int i = 0; i < ALONG; i++) {
            for (int j = 0; j < ACROSS; j++) {
                for (int r = 0; r < 8; r++) {
                    for (int c = 0; c < 8; c++) {
                        int row = unknown(i + r / 2 % 2, j + r / 4, r % 2);
                        int column = unknown(i + c / 2 % 2, j + c / 4, c % 2);
                        if (row >= 0 && column >= 0) {
                            sum.add(row, column, element.get(r, c));
                        }
                    }
                }
            }
        }
        return sum.build();
    }

    /** The place of node (i, j)'s displacement along an axis; negative if the node is clamped. */
    private static int unknown(int i, int j, int axis) {
        return i == 0 ? -1 : 2 * (j * ALONG + i - 1) + axis;
    }
}
