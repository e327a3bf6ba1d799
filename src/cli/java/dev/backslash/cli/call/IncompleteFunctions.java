package dev.backslash.cli.call;

import dev.backslash.factor.CholincOptions;
import dev.backslash.factor.CholincResult;
import dev.backslash.factor.IcholOptions;
import dev.backslash.factor.IluOptions;
import dev.backslash.factor.Incomplete;
import dev.backslash.factor.IncompleteLuResult;
import dev.backslash.factor.LuincOptions;
import dev.backslash.factor.Triangle;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Incomplete factorisations. As in Octave, a field that is unknown or does not apply to the type is ignored. */
final class IncompleteFunctions {
    private IncompleteFunctions() {}

    static void define(Registry functions) {
        functions.add("ichol", IncompleteFunctions::ichol).inputs(1, 2).forms("L = ichol (A)", "L = ichol (A, opts)");
        functions
                .add("ilu", IncompleteFunctions::ilu)
                .inputs(1, 2)
                .outputs(3)
                .forms("LU = ilu (A, opts)", "[L, U] = ilu (A, opts)", "[L, U, P] = ilu (A, opts)");
        functions
                .add("cholinc", IncompleteFunctions::cholinc)
                .inputs(2, 2)
                .outputs(2)
                .forms(
                        "R = cholinc (A, droptol)",
                        "R = cholinc (A, opts)",
                        "[R, p] = cholinc (A, \"0\")",
                        "R = cholinc (A, \"inf\")");
        functions
                .add("luinc", IncompleteFunctions::luinc)
                .inputs(2, 3)
                .outputs(4)
                .forms(
                        "[L, U, P, Q] = luinc (A, droptol)",
                        "[L, U, P, Q] = luinc (A, opts)",
                        "[L, U, P, Q] = luinc (A, \"0\")",
                        "[L, U, p, q] = luinc (..., \"vector\")");
    }

    private static Outputs ichol(Call call) {
        Argument opts = struct(call.arg(1));
        IcholOptions.Type type = choice(opts.field("type"), IcholOptions.Type.NOFILL);
        IcholOptions options = IcholOptions.defaults()
                .type(type)
                .droptol(number(opts.field("droptol"), 0))
                .diagcomp(number(opts.field("diagcomp"), 0))
                .shape(choice(opts.field("shape"), Triangle.LOWER));
        Argument michol = opts.field("michol");
        if (michol.isPresent() && michol.choice(Map.of("on", true, "off", false))) {
            options = options.michol();
        }
        return call.returns(
                Incomplete.ichol(call.matrix(0), type == IcholOptions.Type.ICT ? options : options.droptol(0)));
    }

    private static Outputs ilu(Call call) {
        Argument opts = struct(call.arg(1));
        IluOptions.Type type = choice(opts.field("type"), IluOptions.Type.NOFILL);
        IluOptions.Milu milu = choice(opts.field("milu"), IluOptions.Milu.OFF);
        boolean udiag = isOne(opts.field("udiag"));
        IluOptions options = IluOptions.defaults()
                .type(type)
                .milu(milu)
                .droptol(number(opts.field("droptol"), 0))
                .thresh(number(opts.field("thresh"), 1));
        Matrix a = call.matrix(0);
        IncompleteLuResult f = Incomplete.ilu(
                a,
                switch (type) {
                    case NOFILL -> options.droptol(0).thresh(1);
                    case CROUT -> options.thresh(1);
                    case ILUTP -> udiag ? options.udiag() : options;
                });
        return switch (call.nargout()) {
            case 0, 1 ->
                call.returns(f.permutedL().minus(Matrices.speye(a.rows())).plus(f.permutedU()));
            case 2 -> call.returns(f.permutedL()).and(f.permutedU());
            default -> call.returns(f.l()).and(f.u()).and((milu == IluOptions.Milu.ROW ? f.q() : f.p()).sparse());
        };
    }

    private static Outputs cholinc(Call call) {
        Matrix a = call.matrix(0);
        Argument how = call.arg(1);
        if (how.is("0") && call.nargout() > 1) {
            CholincResult f = Incomplete.cholincNoFillPartial(a);
            return call.returns(f.factor()).and(f.isComplete() ? 0 : f.factoredColumns() + 1);
        }
        if (call.nargout() > 1) {
            throw call.invalidCall("only the form with \"0\" has a second output");
        }
        if (how.isText()) {
            return call.returns(
                    how.keyword("0", "inf").equals("0") ? Incomplete.cholincNoFill(a) : Incomplete.cholincInfinity(a));
        }
        if (!how.isStruct()) {
            return call.returns(Incomplete.cholinc(a, how.number()));
        }
        CholincOptions options =
                CholincOptions.defaults().droptol(how.field("droptol").number(0));
        options = isOne(how.field("michol")) ? options.michol() : options;
        return call.returns(Incomplete.cholinc(a, isOne(how.field("rdiag")) ? options.rdiag() : options));
    }

    private static Outputs luinc(Call call) {
        Matrix a = call.matrix(0);
        Argument how = call.arg(1);
        boolean vector = call.keywords(2, "vector", "matrix").contains("vector");
        IncompleteLuResult f;
        if (how.isText()) {
            how.keyword("0");
            f = Incomplete.luincNoFill(a);
        } else {
            LuincOptions options =
                    how.isStruct() ? luincOptions(how) : LuincOptions.defaults().droptol(how.number());
            f = call.nargout() < 4 ? Incomplete.luinc(a, options) : Incomplete.luincReordered(a, options);
        }
        return switch (call.nargout()) {
            case 0, 1 -> call.returns(f.packed());
            case 2 -> call.returns(f.permutedL()).and(f.u());
            default ->
                call.returns(f.l())
                        .and(f.u())
                        .and(vector ? Values.rowOrder(f.p()) : f.p())
                        .and(vector ? Values.columnOrder(f.q()) : f.q());
        };
    }

    private static LuincOptions luincOptions(Argument opts) {
        LuincOptions options =
                LuincOptions.defaults().droptol(opts.field("droptol").number(0));
        options = isOne(opts.field("milu")) ? options.milu() : options;
        options = isOne(opts.field("udiag")) ? options.udiag() : options;
        // Octave 3.8 ignores a threshold outside [0, 1].
        double thresh = opts.field("thresh").number(-1);
        return thresh >= 0 && thresh <= 1 ? options.thresh(thresh) : options;
    }

    private static Argument struct(Argument opts) {
        if (opts.isPresent() && !opts.isStruct()) {
            throw opts.mustBe("a struct");
        }
        return opts;
    }

    /** In these structs, [] does not stand for the default. */
    private static double number(Argument field, double byDefault) {
        return field.isPresent() ? field.number() : byDefault;
    }

    private static boolean isOne(Argument field) {
        double value = number(field, 0);
        if (value != 0 && value != 1) {
            throw field.mustBe("0 or 1");
        }
        return value == 1;
    }

    /** The constant that the string names. */
    private static <E extends Enum<E>> E choice(Argument field, E byDefault) {
        Map<String, E> meanings = EnumSet.allOf(byDefault.getDeclaringClass()).stream()
                .collect(Collectors.toMap(constant -> constant.name().toLowerCase(Locale.ROOT), constant -> constant));
        return field.isPresent() ? field.choice(meanings) : byDefault;
    }
}
