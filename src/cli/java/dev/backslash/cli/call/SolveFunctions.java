package dev.backslash.cli.call;

import dev.backslash.io.internal.Value;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.MatrixType;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.solve.DeterminantResult;
import dev.backslash.solve.InverseResult;
import dev.backslash.solve.LinsolveOption;
import dev.backslash.solve.Solve;
import dev.backslash.solve.SolveOptions;
import dev.backslash.solve.SparseParameters;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Division, and the inverse, determinant and condition that come with it. */
final class SolveFunctions {
    private static final Map<String, MatrixType> DENSE_MARKS = Map.of(
            "unknown", MatrixType.UNKNOWN,
            "full", MatrixType.FULL,
            "positive definite", MatrixType.POSITIVE_DEFINITE,
            "upper", MatrixType.UPPER,
            "lower", MatrixType.LOWER,
            "singular", MatrixType.SINGULAR);
    private static final Map<String, MatrixType> SPARSE_ONLY_MARKS = Map.of(
            "diagonal", MatrixType.DIAGONAL,
            "permuted diagonal", MatrixType.PERMUTED_DIAGONAL,
            "banded", MatrixType.BANDED,
            "banded positive definite", MatrixType.BANDED_POSITIVE_DEFINITE);

    private SolveFunctions() {}

    static void define(Registry functions) {
        functions
                .add("mldivide", call -> call.returns(Solve.mldivide(call.matrix(0), call.matrix(1), options(call))))
                .inputs(2, 2)
                .forms("X = mldivide (A, B)");
        functions
                .add("mrdivide", call -> call.returns(Solve.mrdivide(call.matrix(0), call.matrix(1), options(call))))
                .inputs(2, 2)
                .forms("X = mrdivide (B, A)");
        functions
                .add("linsolve", SolveFunctions::linsolve)
                .inputs(2, 3)
                .outputs(2)
                .forms("""
                X = linsolve (A, B)
                X = linsolve (A, B, opts)    with the fields LT, UT, POSDEF and TRANSA
                [X, rcond] = linsolve (...)
                """);
        functions.add("matrix_type", SolveFunctions::matrixType).inputs(1, 4).forms("""
                type = matrix_type (A)
                type = matrix_type (A, "nocompute")
                A = matrix_type (A, type)
                A = matrix_type (A, "upper", perm)
                A = matrix_type (A, "lower", perm)
                A = matrix_type (A, "banded", nl, nu)
                """);
        functions
                .add("spparms", SolveFunctions::spparms)
                .inputs(0, 2)
                .outputs(2)
                .forms("""
                vals = spparms ()
                [keys, vals] = spparms ()
                val = spparms (key)
                spparms (vals)
                spparms ("default")
                spparms ("tight")
                spparms (key, val)
                """);
        for (String name : List.of("inv", "inverse")) {
            functions
                    .add(name, SolveFunctions::inv)
                    .outputs(2)
                    .forms("X = " + name + " (A)", "[X, rcond] = " + name + " (A)");
        }
        functions.add("det", SolveFunctions::det).outputs(2).forms("d = det (A)", "[d, rcond] = det (A)");
        functions.unary("rcond", a -> Values.scalar(Solve.rcond(a), a)).forms("c = rcond (A)");
    }

    /** What {@code spparms} has set in this session. */
    static SparseParameters parameters(Call call) {
        return call.session().get(SparseParameters.class, SparseParameters::defaults);
    }

    private static SolveOptions options(Call call) {
        return SolveOptions.defaults().spparms(parameters(call));
    }

    private static Outputs linsolve(Call call) {
        for (Argument operand : List.of(call.arg(0), call.arg(1))) {
            if (operand.isLogical()) {
                throw operand.mustBe("numeric, not logical");
            }
        }
        Argument opts = call.arg(2);
        if (opts.isPresent() && !opts.isStruct()) {
            throw opts.mustBe("a struct");
        }
        Predicate<LinsolveOption> isSet = option -> opts.field(option.name()).flag(false);
        LinsolveOption[] options = Stream.concat(
                        Stream.of(LinsolveOption.LT, LinsolveOption.UT, LinsolveOption.POSDEF)
                                .filter(isSet)
                                .limit(1),
                        Stream.of(LinsolveOption.TRANSA).filter(isSet))
                .toArray(LinsolveOption[]::new);
        Matrix a = call.matrix(0);
        Matrix b = call.matrix(1);
        // Octave's second output is that of all of A, whatever the options say of it.
        return call.returns(
                        options.length == 0
                                ? Solve.mldivide(a, b, options(call))
                                : Solve.linsolve(a, b, options).x())
                .and(() -> a.isSquare() ? Values.scalar(Solve.rcond(a), a) : Matrices.scalar(0));
    }

    private static Outputs matrixType(Call call) {
        Matrix a = call.matrix(0);
        boolean denseScalar = a.isScalar() && !a.isSparse();
        boolean noCompute = call.nargin() == 2 && call.arg(1).is("nocompute");
        if (call.nargin() == 1 || noCompute) {
            return call.returns((noCompute && !denseScalar ? MatrixType.UNKNOWN : Solve.matrixType(a, parameters(call)))
                    .toString());
        }
        return denseScalar ? call.returns(call.arg(0).value()) : call.returns(marked(call, a));
    }

    private static Matrix marked(Call call, Matrix a) {
        Map<String, MatrixType> marks = new HashMap<>(DENSE_MARKS);
        if (a.isSparse()) {
            marks.putAll(SPARSE_ONLY_MARKS);
        }
        MatrixType type = call.arg(1).choice(marks);
        if (type == MatrixType.BANDED || type == MatrixType.BANDED_POSITIVE_DEFINITE) {
            if (call.nargin() != 4) {
                throw call.error("a banded type needs the bandwidths nl and nu");
            }
            return a.sparse().withType(type, call.arg(2).integer(), call.arg(3).integer());
        }
        boolean triangular = type == MatrixType.UPPER || type == MatrixType.LOWER;
        if (call.nargin() > (triangular ? 3 : 2)) {
            throw call.error("there are too many arguments for the type " + type);
        }
        if (call.nargin() == 3 && a instanceof SparseMatrix sparse) {
            // A(:, perm) is upper; or A is L(perm, :).
            return sparse.withType(
                    type == MatrixType.UPPER ? MatrixType.PERMUTED_UPPER : MatrixType.PERMUTED_LOWER,
                    PermutationMatrix.ofColumnOrder(call.arg(2).indices()));
        }
        return a.withType(type);
    }

    private static Outputs spparms(Call call) {
        SparseParameters current = parameters(call);
        Argument first = call.arg(0);
        if (!first.isPresent()) {
            Matrix values = Matrices.vector(Arrays.stream(SparseParameters.Key.values())
                    .mapToDouble(current::get)
                    .toArray());
            List<String> keys = Arrays.stream(SparseParameters.Key.values())
                    .map(String::valueOf)
                    .toList();
            return call.nargout() < 2
                    ? call.returns(values)
                    : call.returns(new Value.Text(keys)).and(values);
        }
        SparseParameters changed;
        if (call.nargin() == 2) {
            changed = current.with(key(first), call.arg(1).number());
        } else if (first.is("default") || first.is("defaults")) {
            changed = SparseParameters.defaults();
        } else if (first.is("tight")) {
            changed = SparseParameters.tight();
        } else if (first.isText()) {
            return call.returns(current.get(key(first)));
        } else {
            changed = withValues(current, first);
        }
        call.session().set(SparseParameters.class, changed);
        return call.returns();
    }

    private static SparseParameters.Key key(Argument name) {
        return name.choice(
                Arrays.stream(SparseParameters.Key.values()).collect(Collectors.toMap(String::valueOf, key -> key)));
    }

    private static SparseParameters withValues(SparseParameters parameters, Argument vector) {
        SparseParameters.Key[] keys = SparseParameters.Key.values();
        double[] values = vector.numbers();
        if (values.length > keys.length) {
            throw vector.mustBe("a vector of at most " + keys.length + " values");
        }
        for (int k = 0; k < values.length; k++) {
            parameters = parameters.with(keys[k], values[k]);
        }
        return parameters;
    }

    /** Octave's inv and det take any empty matrix for []. */
    private static Matrix plainIfEmpty(Matrix a) {
        return a.isEmpty() ? Matrices.zeros(0, 0) : a;
    }

    private static Outputs inv(Call call) {
        Matrix a = plainIfEmpty(call.matrix(0));
        if (call.nargout() < 2) {
            return call.returns(Solve.inv(a));
        }
        InverseResult result = Solve.invWithRcond(a);
        return call.returns(result.x()).and(Values.scalar(result.rcond(), a));
    }

    private static Outputs det(Call call) {
        Matrix a = plainIfEmpty(call.matrix(0));
        DeterminantResult determinant = Solve.detWithRcond(a);
        return call.returns(Values.scalar(determinant.value(), a)).and(() -> Values.scalar(determinant.rcond(), a));
    }
}
