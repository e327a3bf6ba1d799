package dev.backslash.bench;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.runtime.Natives;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.EigenOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** One workload in Backslash, EJML or ojAlgo, in a JVM of its own. {@link Timing} describes what it prints. */
final class JvmSide {
    private JvmSide() {}

    /** Copies the input, untimed, into the library's form, and returns the timed part, which returns the check. */
    private interface Library {
        Optional<Supplier<BooleanSupplier>> prepare(Matrix a);
    }

    public static void main(String[] arguments) throws IOException {
        Workload workload = Workload.named(arguments[1]);
        Library library = switch (arguments[0]) {
            case "ejml" -> a -> ejml(workload.name(), a);
            case "ojalgo" -> a -> ojAlgo(workload.name(), a);
            default -> a -> backslash(workload, a);
        };
        Matrix a = workload.input().get();
        if (library.prepare(a).isEmpty()) {
            return;
        }
        System.out.println("kernel "
                + (arguments[0].equals("backslash")
                        ? Natives.versions() + ", " + Natives.kernel()
                        : "Java " + Runtime.version()));
        System.out.println("ready");
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        do {
            Supplier<BooleanSupplier> run = library.prepare(a).orElseThrow();
            long start = System.nanoTime();
            BooleanSupplier check = run.get();
            double seconds = (System.nanoTime() - start) / 1e9;
            if (!check.getAsBoolean()) {
                throw new AssertionError("the answer is wrong");
            }
            System.out.println("seconds " + seconds);
        } while ("again".equals(in.readLine()));
    }

    private static Optional<Supplier<BooleanSupplier>> backslash(Workload workload, Matrix a) {
        Matrix unclassified = a.withType(MatrixType.UNKNOWN);
        Matrix b = Matrices.ones(a.rows(), 1);
        return Optional.of(() -> workload.computation().run(unclassified, b));
    }

    private static Optional<Supplier<BooleanSupplier>> ejml(String name, Matrix a) {
        DMatrixRMaj b = new DMatrixRMaj(a.rows(), 1);
        b.fill(1);
        DMatrixRMaj x = new DMatrixRMaj(a.columns(), 1);
        BooleanSupplier solved = () -> Workload.error(a, Matrices.vector(x.data)) < 1e-10;
        if (a instanceof SparseMatrix sparse) {
            var solver = switch (name) {
                case "spd-2d", "spd-3d" -> LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
                case "lu-2d", "tridiagonal" -> LinearSolverFactory_DSCC.lu(FillReducing.NONE);
                case "sparse-lsq" -> LinearSolverFactory_DSCC.qr(FillReducing.NONE);
                default -> null;
            };
            DMatrixSparseCSC copy = compressed(sparse);
            return Optional.ofNullable(solver).map(chosen -> () -> {
                chosen.setA(copy);
                chosen.solve(b, x);
                return solved;
            });
        }
        DMatrixRMaj copy = new DMatrixRMaj(a.toRows());
        return Optional.of(() -> {
            switch (name) {
                case "dense-spd" -> {
                    var solver = LinearSolverFactory_DDRM.symmPosDef(a.rows());
                    solver.setA(copy);
                    solver.solve(b, x);
                }
                case "pinv" -> {
                    DMatrixRMaj inverse = new DMatrixRMaj(a.columns(), a.rows());
                    CommonOps_DDRM.pinv(copy, inverse);
                    CommonOps_DDRM.mult(inverse, b, x);
                }
                case "eig-sym" -> {
                    var eig = DecompositionFactory_DDRM.eig(a.rows(), true, true);
                    eig.decompose(copy);
                    return () -> Workload.arePairs(
                            a,
                            Matrices.of(EigenOps_DDRM.createMatrixV(eig).get2DData()),
                            Matrices.of(EigenOps_DDRM.createMatrixD(eig).get2DData()));
                }
                default -> CommonOps_DDRM.solve(copy, b, x);
            }
            return solved;
        });
    }

    private static DMatrixSparseCSC compressed(SparseMatrix a) {
        DMatrixSparseCSC copy = new DMatrixSparseCSC(a.rows(), a.columns(), 0);
        copy.col_idx = Arrays.stream(a.columnStarts().toArray(JAVA_LONG))
                .mapToInt(Math::toIntExact)
                .toArray();
        copy.nz_rows = a.rowIndices().toArray(JAVA_INT);
        copy.nz_values = a.values().toArray(JAVA_DOUBLE);
        copy.nz_length = copy.nz_values.length;
        copy.indicesSorted = true;
        return copy;
    }

    private static Optional<Supplier<BooleanSupplier>> ojAlgo(String name, Matrix a) {
        if (a.isSparse()) {
            return Optional.empty();
        }
        R064Store copy = R064Store.wrap(a.toArray(), a.rows());
        R064Store b = R064Store.wrap(Matrices.ones(a.rows(), 1).toArray(), a.rows());
        return Optional.of(() -> {
            if (name.equals("eig-sym")) {
                Eigenvalue<Double> eig = Eigenvalue.R064.make(copy, true);
                eig.decompose(copy);
                MatrixStore<Double> vectors = eig.getV();
                return () -> Workload.arePairs(
                        a,
                        Matrices.of(vectors.toRawCopy2D()),
                        Matrices.of(eig.getD().toRawCopy2D()));
            }
            var solver = switch (name) {
                case "dense-spd" -> Cholesky.R064.make(copy);
                case "dense-lsq" -> QR.R064.make(copy);
                case "pinv" -> SingularValue.R064.make(copy);
                default -> LU.R064.make(copy);
            };
            solver.decompose(copy);
            MatrixStore<Double> x = name.equals("pinv") ? solver.getInverse().multiply(b) : solver.getSolution(b);
            return () -> Workload.error(a, Matrices.vector(x.toRawCopy1D())) < 1e-10;
        });
    }
}
