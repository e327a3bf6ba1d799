import dev.backslash.io.MatrixFiles;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.solve.Solve;
import dev.backslash.spectral.Eigen;
import dev.backslash.spectral.EigsResult;
import dev.backslash.spectral.Target;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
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

    /** Two for each node, the clamped ones too. */
    private static final int DISPLACEMENTS = 2 * (ALONG + 1) * (ACROSS + 1);

    private Cantilever() {}

    public static void main(String[] arguments) {
        int[] free = IntStream.range(0, DISPLACEMENTS)
                .filter(k -> k / 2 % (ALONG + 1) != 0)
                .toArray();
        Matrix stiffness = assemble(elementStiffness()).subMatrix(free, free);
        Matrix mass = assemble(Matrices.eye(8).times(DENSITY * THICKNESS * SIDE * SIDE / 4))
                .subMatrix(free, free);
        DenseMatrix.Builder forces = DenseMatrix.builder(DISPLACEMENTS, 1);
        for (int j = 0; j <= ACROSS; j++) {
            forces.set(displacement(ALONG, j, 1), 0, -LOAD / (ACROSS + 1));
        }
        Matrix load = forces.build().selectRows(free);

        Matrix u = Solve.mldivide(stiffness, load);
        EigsResult modes = Eigen.eigs(stiffness, mass, 3, Target.smallestMagnitude());

        double bending = YOUNG * THICKNESS * Math.pow(HEIGHT, 3) / 12;
        double theory = LOAD * Math.pow(LENGTH, 3) / (3 * bending);
        System.out.printf("tip deflection %.3f mm (beam theory %.3f)%n", -1000 * u.get(free.length - 1), 1000 * theory);
        double lowest =
                Math.pow(1.8751 / LENGTH, 2) * Math.sqrt(bending / (DENSITY * THICKNESS * HEIGHT)) / (2 * Math.PI);
        double[] hertz = modes.values().map(Math::sqrt).divide(2 * Math.PI).toArray();
        Arrays.sort(hertz); // as in Octave, the smallest values of a symmetric problem come in descending order
        System.out.printf(
                "modes at %.1f, %.1f and %.1f Hz (beam theory %.1f for the first)%n",
                hertz[0], hertz[1], hertz[2], lowest);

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
        SparseMatrix.Builder sum = SparseMatrix.builder(DISPLACEMENTS, DISPLACEMENTS);
        for (int i = 0; i < ALONG; i++) {
            for (int j = 0; j < ACROSS; j++) {
                int[] places = new int[8];
                for (int k = 0; k < 8; k++) {
                    places[k] = displacement(i + k / 2 % 2, j + k / 4, k % 2);
                }
                sum.add(places, places, element);
            }
        }
        return sum.build();
    }

    /** The place of node (i, j)'s displacement along an axis. The nodes with i = 0 are clamped. */
    private static int displacement(int i, int j, int axis) {
        return 2 * (j * (ALONG + 1) + i) + axis;
    }
}
