package dev.backslash.bench;

import dev.backslash.internal.Numbers;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.solve.Solve;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** {@code randn(n) \ ones(n, 1)} by JMH. Each side allocates its result and keeps its input. */
@State(Scope.Thread)
public class SmallSolves {
    @Param({"4", "8", "16", "32", "64", "128"})
    public int n;

    private Matrix a;
    private Matrix b;
    private DMatrixRMaj ejmlA;
    private DMatrixRMaj ejmlB;
    private R064Store ojAlgoA;
    private R064Store ojAlgoB;

    @Setup
    public void prepare() {
        a = Workload.randn(n, n);
        b = Matrices.ones(n, 1);
        ejmlA = new DMatrixRMaj(a.toRows());
        ejmlB = new DMatrixRMaj(b.toRows());
        ojAlgoA = R064Store.wrap(a.toArray(), n);
        ojAlgoB = R064Store.wrap(b.toArray(), n);
        for (Matrix x : List.of(backslash(), Matrices.vector(ejml().data), Matrices.vector(ojalgo().toRawCopy1D()))) {
            if (!(Workload.error(a, x) < 1e-13)) {
                throw new AssertionError("the answer is wrong");
            }
        }
    }

    /** The view has no cached type. */
    @Benchmark
    public Matrix backslash() {
        return Solve.mldivide(a.withType(MatrixType.UNKNOWN), b);
    }

    @Benchmark
    public DMatrixRMaj ejml() {
        DMatrixRMaj x = new DMatrixRMaj(n, 1);
        CommonOps_DDRM.solve(ejmlA, ejmlB, x);
        return x;
    }

    @Benchmark
    public MatrixStore<Double> ojalgo() {
        LU<Double> lu = LU.R064.make(ojAlgoA);
        lu.decompose(ojAlgoA);
        return lu.getSolution(ojAlgoB);
    }

    static void report() throws RunnerException {
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(SmallSolves.class.getSimpleName())
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.MICROSECONDS)
                        .forks(1)
                        .jvmArgs("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow")
                        .warmupIterations(3)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.milliseconds(400))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
        Map<Integer, Map<String, String>> rows = new TreeMap<>();
        for (RunResult result : results) {
            rows.computeIfAbsent(Integer.valueOf(result.getParams().getParam("n")), _ -> new TreeMap<>())
                    .put(
                            result.getParams().getBenchmark(),
                            Numbers.general(
                                    result.getPrimaryResult().getStatistics().getPercentile(50), 3));
        }
        System.out.println("| n | backslash | ejml | ojalgo |\n| --- | --- | --- | --- |");
        rows.forEach((n, cells) -> System.out.println("| " + n + " | " + String.join(" | ", cells.values()) + " |"));
        System.out.println("\nMicroseconds a solve.\n");
    }
}
