package dev.backslash.cli.call;

import dev.backslash.function.LogmResult;
import dev.backslash.function.MatrixFunctions;
import dev.backslash.function.SqrtmResult;
import dev.backslash.matrix.Matrix;

/** Functions of a square matrix: the exponential, the logarithm, roots and powers. */
final class TranscendentalFunctions {
    private TranscendentalFunctions() {}

    static void define(Registry functions) {
        functions.unary("expm", MatrixFunctions::expm);
        functions
                .add("logm", TranscendentalFunctions::logm)
                .inputs(1, 2)
                .outputs(2)
                .forms("[X, iters] = logm (A)", "[X, iters] = logm (A, opt_iters)");
        functions
                .add("sqrtm", TranscendentalFunctions::sqrtm)
                .outputs(2)
                .forms("X = sqrtm (A)", "[X, error_estimate] = sqrtm (A)");
        functions.binary("mpower", TranscendentalFunctions::mpower);
    }

    private static Outputs logm(Call call) {
        Matrix a = call.matrix(0);
        LogmResult log = call.arg(1).isGiven()
                ? MatrixFunctions.logmWithIterations(
                        a, (int) Math.ceil(call.arg(1).number()))
                : MatrixFunctions.logmWithIterations(a);
        return call.returns(log.x()).and(log.iterations());
    }

    private static Outputs sqrtm(Call call) {
        if (call.nargout() < 2) {
            return call.returns(MatrixFunctions.sqrtm(call.matrix(0)));
        }
        SqrtmResult root = MatrixFunctions.sqrtmWithError(call.matrix(0));
        return call.returns(root.x()).and(Values.scalar(root.errorEstimate(), root.x()));
    }

    /** Octave takes an empty dense matrix of any shape for 0x0. */
    private static Matrix mpower(Matrix x, Matrix y) {
        return MatrixFunctions.mpower(squareIfEmpty(x), squareIfEmpty(y));
    }

    private static Matrix squareIfEmpty(Matrix a) {
        return a.isEmpty() && !a.isSparse() ? a.reshape(0, 0) : a;
    }
}
