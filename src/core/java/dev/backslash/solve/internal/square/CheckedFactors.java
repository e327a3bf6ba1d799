package dev.backslash.solve.internal.square;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.suitesparse.UmfpackSettings;
import dev.backslash.solve.internal.Coefficients;
import dev.backslash.solve.internal.DenseLu;
import dev.backslash.solve.internal.Equilibrated;
import dev.backslash.solve.internal.Equilibration;
import dev.backslash.solve.internal.Solver;
import dev.backslash.solve.internal.SparseLu;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * LU factors that pass their {@link Inspection}, where any can be had. Partial pivoting goes by size, so rows in different
 * units mislead it, even into a pivot of zero: such a matrix is factored again after equilibration.
 */
public final class CheckedFactors {
    private CheckedFactors() {}

    /** Factors a matrix, or is empty at a pivot of zero. */
    public interface Factoring<T> {
        Optional<Solver> factor(T a, Scratch memory);
    }

    public static Finding denseLu(DenseArray a, Scratch memory) {
        Factoring<DenseArray> lu = (matrix, owner) ->
                Optional.of(new DenseLu(matrix, owner)).filter(factors -> !factors.hasZeroPivot()).map(Solver.class::cast);
        return of(new Coefficients.Dense(a), owner -> lu.factor(a, owner), (units, owner) -> {
            try (Scratch scratch = new Scratch()) {
                return lu.factor(units.scale(a, scratch), owner);
            }
        }, memory);
    }

    /** By UMFPACK. If its threshold lets the factors grow, each pivot is then taken as the largest in its column. */
    public static Finding sparseLu(SparseArray a, UmfpackSettings settings, @Nullable Solver predecessor, Scratch memory) {
        try (Scratch first = new Scratch()) {
            Finding finding = sparse(a, (matrix, owner) -> SparseLu.of(matrix, settings, predecessor, owner), first);
            if (finding.verdict() != Finding.Verdict.UNSTABLE) {
                memory.adopt(first);
                return finding;
            }
        }
        UmfpackSettings strict = new UmfpackSettings(
                settings.order(), 1, 1, 0, settings.scaleRows(), UmfpackSettings.Pivoting.ALWAYS_TESTED);
        return sparse(a, (matrix, owner) -> SparseLu.of(matrix, strict, null, owner), memory);
    }

    public static Finding sparse(SparseArray a, Factoring<SparseArray> lu, Scratch memory) {
        return of(
                new Coefficients.Sparse(a),
                owner -> lu.factor(a, owner),
                (units, owner) -> lu.factor(units.scale(a, owner), owner),
                memory);
    }

    private static Finding of(
            Coefficients a, Function<Scratch, Optional<Solver>> asGiven, Factoring<Equilibration> scaled, Scratch memory) {
        Equilibration units;
        boolean zeroPivot;
        try (Scratch first = new Scratch()) {
            Finding finding = inspect(a, asGiven.apply(first));
            units = finding.stable() || !a.allFinite() ? null : Equilibration.of(a);
            if (units == null || !units.isGraded()) {
                memory.adopt(first);
                return finding;
            }
            zeroPivot = finding.solver() == null;
        }
        Optional<Solver> second = scaled.factor(units, memory);
        Finding finding = inspect(a, second.isPresent() ? Optional.of(new Equilibrated(units, second.get())) : second);
        return zeroPivot && !finding.isRegular() ? Finding.ZERO_PIVOT : finding;
    }

    private static Finding inspect(Coefficients a, Optional<Solver> factors) {
        return factors.isPresent() ? Inspection.of(a, factors.get()) : Finding.ZERO_PIVOT;
    }
}
