package dev.backslash.cli.call;

import dev.backslash.NumericalException;
import dev.backslash.Warning;
import dev.backslash.factor.Factor;
import dev.backslash.factor.GivensResult;
import dev.backslash.factor.QrResult;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;

/** Updates of factorisations, and plane rotations. */
final class UpdateFunctions {
    private UpdateFunctions() {}

    static void define(Registry functions) {
        functions
                .add("cholupdate", UpdateFunctions::cholupdate)
                .inputs(2, 3)
                .outputs(2)
                .forms("R1 = cholupdate (R, u)", "[R1, info] = cholupdate (R, u, \"+\" | \"-\")");
        functions
                .add("qrupdate", UpdateFunctions::qrupdate)
                .inputs(4, 4)
                .outputs(2)
                .forms("[Q1, R1] = qrupdate (Q, R, U, V)");
        functions
                .add("qrinsert", UpdateFunctions::qrinsert)
                .inputs(4, 5)
                .outputs(2)
                .forms("[Q1, R1] = qrinsert (Q, R, j, X)", "[Q1, R1] = qrinsert (Q, R, j, X, \"col\" | \"row\")");
        functions
                .add("qrdelete", UpdateFunctions::qrdelete)
                .inputs(3, 4)
                .outputs(2)
                .forms("[Q1, R1] = qrdelete (Q, R, j)", "[Q1, R1] = qrdelete (Q, R, j, \"col\" | \"row\")");
        functions
                .add("givens", UpdateFunctions::givens)
                .inputs(2, 2)
                .outputs(2)
                .forms("G = givens (x, y)", "[c, s] = givens (x, y)");
        functions.add("planerot", UpdateFunctions::planerot).outputs(2).forms("[G, y] = planerot (x)");
    }

    private static Outputs cholupdate(Call call) {
        Matrix r = call.matrix(0);
        Matrix u = call.matrix(1);
        if (!call.keywords(2, "+", "-").contains("-")) {
            return call.returns(Factor.cholupdate(r, u)).and(0);
        }
        try {
            return call.returns(Factor.choldowndate(r, u)).and(0);
        } catch (NumericalException failure) {
            if (call.nargout() < 2) {
                throw failure;
            }
            return call.returns(Values.inPrecisionOf(u, r.full()))
                    .and(failure.identifier().equals(Warning.SINGULAR_MATRIX) ? 2 : 1);
        }
    }

    private static Outputs qrupdate(Call call) {
        return factors(call, Factor.qrupdate(call.matrix(0), call.matrix(1), call.matrix(2), call.matrix(3)));
    }

    private static Outputs qrinsert(Call call) {
        Matrix q = call.matrix(0);
        Matrix r = call.matrix(1);
        return factors(
                call,
                call.keywords(4, "col", "row").contains("row")
                        ? Factor.qrinsertRow(q, r, call.arg(2).index(), call.matrix(3))
                        : Factor.qrinsert(q, r, call.arg(2).indices(), call.matrix(3)));
    }

    private static Outputs qrdelete(Call call) {
        Matrix q = call.matrix(0);
        Matrix r = call.matrix(1);
        return factors(
                call,
                call.keywords(3, "col", "row").contains("row")
                        ? Factor.qrdeleteRow(q, r, call.arg(2).index())
                        : Factor.qrdelete(q, r, call.arg(2).indices()));
    }

    private static Outputs factors(Call call, QrResult f) {
        return call.returns(f.q()).and(f.r());
    }

    private static Outputs givens(Call call) {
        Matrix x = Values.scalar(call.arg(0).complex(), call.matrix(0));
        Matrix y = Values.scalar(call.arg(1).complex(), call.matrix(1));
        Matrix pair = Matrices.vertcat(x, y);
        GivensResult f = Factor.planerot(pair);
        return call.nargout() == 2
                ? call.returns(Values.scalar(f.c(), pair)).and(Values.scalar(f.s(), pair))
                : call.returns(f.g());
    }

    private static Outputs planerot(Call call) {
        GivensResult f = Factor.planerot(call.matrix(0));
        return call.returns(f.g()).and(f.y());
    }
}
