package dev.backslash.parity;

import dev.backslash.Complex;
import dev.backslash.io.internal.Value;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds how an output differs from Octave's, in all aspects but the skipped ones. */
record Comparison(Tolerance tolerance, Set<Aspect> skipped) {
    enum Aspect {
        SHAPE,
        CLASS,
        KIND,
        /** That an output is real where Octave's is. Rounding decides this once an argument is complex. */
        REALNESS,
        VALUES,
        WARNINGS
    }

    static Matrix matrixOf(Value value) {
        return switch (value) {
            case Value.Numeric(Matrix matrix) -> matrix;
            case Value.Logical(Matrix matrix) -> matrix;
            default -> null;
        };
    }

    List<String> differences(String name, Value expected, Value actual) {
        List<String> faults = new ArrayList<>();
        Matrix want = matrixOf(expected);
        Matrix got = matrixOf(actual);
        compare(faults, Aspect.CLASS, name, classOf(expected), classOf(actual));
        if (want != null && got != null) {
            compare(faults, Aspect.KIND, name, kindOf(want), kindOf(got));
            compare(faults, Aspect.SHAPE, name, Checks.shapeOf(want), Checks.shapeOf(got));
            if (!want.isComplex()
                    && got.isComplex()
                    && (!skipped.contains(Aspect.REALNESS) || got.imag().nnz() == 0)) {
                faults.add(name + " is complex, but real in Octave");
            }
            if (!skipped.contains(Aspect.VALUES) && Checks.shapeOf(want).equals(Checks.shapeOf(got))) {
                firstWrongEntry(want, got).ifPresent(fault -> faults.add(name + fault));
            }
        } else if (expected instanceof Value.Struct left && actual instanceof Value.Struct right) {
            Set<String> fields = new TreeSet<>(left.fields().keySet());
            compare(
                    faults,
                    Aspect.SHAPE,
                    name,
                    fields,
                    new TreeSet<>(right.fields().keySet()));
            fields.retainAll(right.fields().keySet());
            fields.forEach(field -> faults.addAll(differences(
                    name + "." + field, left.fields().get(field), right.fields().get(field))));
        } else if (expected instanceof Value.Text left && actual instanceof Value.Text right) {
            compare(faults, Aspect.VALUES, name, String.join("\n", left.rows()), String.join("\n", right.rows()));
        }
        return faults;
    }

    private void compare(List<String> faults, Aspect aspect, String name, Object expected, Object actual) {
        if (!skipped.contains(aspect) && !expected.equals(actual)) {
            faults.add(name + " is " + actual + ", but " + expected + " in Octave");
        }
    }

    private static String classOf(Value value) {
        return switch (value) {
            case Value.Numeric(Matrix matrix) -> matrix.elementType().isSingle() ? "single" : "double";
            case Value.Logical _ -> "logical";
            case Value.Text _ -> "char";
            case Value.Struct _ -> "a struct";
            case Value.Unsupported(String description) -> description;
        };
    }

    /** Octave turns a 1×1 diagonal or permutation matrix into a scalar. */
    private static String kindOf(Matrix matrix) {
        return switch (matrix) {
            case SparseMatrix _ -> "sparse";
            case DiagonalMatrix _ when !matrix.isScalar() && !matrix.isEmpty() -> "diagonal";
            case PermutationMatrix _ when !matrix.isScalar() && !matrix.isEmpty() -> "a permutation";
            default -> "full";
        };
    }

    private Optional<String> firstWrongEntry(Matrix expected, Matrix actual) {
        if (expected.isSparse() && actual.isSparse() && Matrices.isequal(expected, actual)) {
            return Optional.empty();
        }
        double[][] want = {expected.real().toArray(), expected.imag().toArray()};
        double[][] got = {actual.real().toArray(), actual.imag().toArray()};
        double largest = Arrays.stream(want)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        double bound = tolerance.bound(expected, largest);
        for (int k = 0; k < want[0].length; k++) {
            if (!agree(want[0][k], want[1][k], got[0][k], got[1][k], bound)) {
                return Optional.of("(%d,%d) is %s, but %s in Octave (bound %.2g)"
                        .formatted(
                                k % expected.rows() + 1,
                                k / expected.rows() + 1,
                                Complex.of(got[0][k], got[1][k]),
                                Complex.of(want[0][k], want[1][k]),
                                bound));
            }
        }
        return Optional.empty();
    }

    /** A complex number with a NaN in either part is NaN, as for {@code isnan}. */
    private static boolean agree(double wantRe, double wantIm, double re, double im, double bound) {
        if (Double.isNaN(wantRe) || Double.isNaN(wantIm)) {
            return Double.isNaN(re) || Double.isNaN(im);
        }
        return (wantRe == re || Math.abs(wantRe - re) <= bound) && (wantIm == im || Math.abs(wantIm - im) <= bound);
    }
}
