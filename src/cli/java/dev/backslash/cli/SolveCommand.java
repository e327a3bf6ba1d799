package dev.backslash.cli;

import dev.backslash.NumericalException;
import dev.backslash.internal.Numbers;
import dev.backslash.io.MatrixFiles;
import dev.backslash.io.internal.Destination;
import dev.backslash.io.internal.Variables;
import dev.backslash.io.internal.Variables.Reference;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.norm.Norms;
import dev.backslash.solve.Decomposition;
import dev.backslash.solve.Solve;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code backslash solve A [B]}. */
@Command(name = "solve", description = "Solve A \\ B, and report how it went.", sortOptions = false)
final class SolveCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "A", description = "FILE, or FILE:NAME for one variable.")
    String matrix = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "B", description = "Likewise; a column of ones if left out.")
    @Nullable
    String rightSide;

    @Option(names = "--out", paramLabel = "FILE", description = "Write X in the format that the extension names.")
    @Nullable
    Path output;

    @Mixin
    final IterativeSolve iterative = new IterativeSolve();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        iterative.check();
        if (output != null) {
            checkOutput(output);
        }
        Matrix a = Variables.matrix(matrix);
        Matrix b = rightSide == null ? Matrices.ones(a.rows(), 1) : Variables.matrix(rightSide);
        if (b.rows() != a.rows() && !a.isScalar()) {
            throw Checks.nonconformant("solve", "A", a, "B", b);
        }
        Report report = new Report(command.getOut());
        report.line("matrix", Report.describe(a));
        Outcome outcome = iterative.isChosen()
                ? iterative.solve(a, b, Report.shortName(matrix), report, command.getErr())
                : direct(a, b, report);
        Matrix x = outcome.x();
        reportResidual(a, x, b, report);
        report.seconds("time", outcome.nanoseconds());
        if (output == null) {
            report.line("solution", Checks.shapeOf(x) + preview(x) + "; --out FILE saves it");
        } else {
            MatrixFiles.write(output, Map.of("x", x));
            report.line("solution", Checks.shapeOf(x) + ", written to " + output);
        }
        if (!Checks.isFinite(x)) {
            throw new NumericalException("backslash:not-finite", "the solution holds Inf or NaN");
        }
        return outcome.converged() ? 0 : Main.NUMERICS_FAILED;
    }

    /** Fails before the long work. X may take the place of a B that is a whole file, as in time stepping. */
    private void checkOutput(Path file) {
        Variables.holdsNames(file); // refuses an unknown extension
        Destination.check(file);
        Destination.checkApart(file, Reference.parse(matrix).file());
        if (rightSide != null
                && Reference.parse(rightSide) instanceof Reference(Path source, String name)
                && name != null) {
            Destination.checkApart(file, source);
        }
    }

    record Outcome(Matrix x, long nanoseconds, boolean converged) {}

    private static Outcome direct(Matrix a, Matrix b, Report report) {
        long start = System.nanoTime();
        try (Decomposition f = Solve.decomposition(a)) {
            Matrix x = f.solve(b);
            long elapsed = System.nanoTime() - start;
            String found = Report.structure(a, Solve.matrixType(a));
            report.line(
                    "structure",
                    f.matrixType() == Solve.matrixType(a) ? found : f.matrixType() + " (it looked " + found + ")");
            report.line("solver", f.method());
            report.number("rcond", f.rcond());
            return new Outcome(x, elapsed, true);
        }
    }

    private static void reportResidual(Matrix a, Matrix x, Matrix b, Report report) {
        double residual = Norms.normFro(b.minus(a.times(x)));
        double size = Norms.normFro(b);
        report.line("residual", ratio(residual, size) + " of norm(B)");
        if (a.isSquare()) {
            report.line("backward error", ratio(residual, Norms.normFro(a) * Norms.normFro(x) + size));
        }
    }

    private static String ratio(double part, double whole) {
        return Numbers.general(part == 0 ? 0 : part / whole, 3);
    }

    /** The first entries of a real column. */
    private static String preview(Matrix x) {
        if (x.columns() != 1 || x.isComplex() || x.isEmpty()) {
            return "";
        }
        int shown = Math.min(x.rows(), 4);
        return IntStream.range(0, shown)
                .mapToObj(i -> Numbers.general(x.get(i, 0), 6))
                .collect(Collectors.joining(", ", ": ", shown < x.rows() ? ", ..." : ""));
    }
}
