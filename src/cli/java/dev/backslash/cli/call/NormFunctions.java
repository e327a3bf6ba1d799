package dev.backslash.cli.call;

import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.norm.Norms;
import java.util.Map;

/** Norms, condition numbers and their estimators. */
final class NormFunctions {
    private static final Map<String, Double> NAMED_P =
            Map.of("fro", 2.0, "inf", Double.POSITIVE_INFINITY, "-inf", Double.NEGATIVE_INFINITY);
    private static final Map<String, Dimension> EACH =
            Map.of("rows", Dimension.ROWS, "columns", Dimension.COLUMNS, "cols", Dimension.COLUMNS);

    private NormFunctions() {}

    static void define(Registry functions) {
        functions
                .add("norm", NormFunctions::norm)
                .inputs(1, 3)
                .forms("n = norm (A)", "n = norm (A, p)", "n = norm (A, opt)", "n = norm (A, p, opt)");
        functions.add("cond", NormFunctions::cond).inputs(1, 2).forms("c = cond (A)", "c = cond (A, p)");
        EstimatorFunctions.define(functions);
    }

    private static Outputs norm(Call call) {
        Matrix a = call.matrix(0);
        boolean optionFirst = EACH.keySet().stream().anyMatch(call.arg(1)::is);
        Argument p = call.arg(optionFirst ? 2 : 1);
        Argument option = call.arg(optionFirst ? 1 : 2);
        if (optionFirst && p.isPresent()) {
            throw call.error("p must come before \"" + option.text() + "\"");
        }
        if (option.isPresent()) {
            return call.returns(Norms.norm(a, p(p), option.choice(EACH)));
        }
        return call.returns(p.is("fro") ? Values.scalar(Norms.normFro(a), a) : scalar(Norms.norm(a, p(p)), a));
    }

    private static Outputs cond(Call call) {
        Matrix a = call.matrix(0);
        return call.returns(scalar(call.arg(1).is("fro") ? Norms.condFro(a) : Norms.cond(a, p(call.arg(1))), a));
    }

    /** Octave's p-norm and condition number of an empty matrix are double. */
    private static Matrix scalar(double value, Matrix a) {
        return a.isEmpty() ? Matrices.scalar(value) : Values.scalar(value, a);
    }

    private static double p(Argument p) {
        return p.isText() ? p.choice(NAMED_P) : p.number(2);
    }
}
