package dev.backslash.cli.call;

import dev.backslash.internal.Numbers;
import dev.backslash.matrix.DiagonalMatrix;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.PermutationMatrix;
import dev.backslash.spectral.Eigen;
import dev.backslash.spectral.EigsOptions;
import dev.backslash.spectral.EigsResult;
import dev.backslash.spectral.Singular;
import dev.backslash.spectral.SvdsResult;
import dev.backslash.spectral.Target;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A few eigenvalues or singular values of a large matrix. */
final class EigsFunctions {
    private static final int DEFAULT_COUNT = 6;
    private static final Map<String, Target> TARGETS = Map.of(
            "lm", Target.largestMagnitude(),
            "sm", Target.smallestMagnitude(),
            "la", Target.largestAlgebraic(),
            "sa", Target.smallestAlgebraic(),
            "be", Target.bothEnds(),
            "lr", Target.largestReal(),
            "sr", Target.smallestReal(),
            "li", Target.largestImaginary(),
            "si", Target.smallestImaginary());

    private EigsFunctions() {}

    static void define(Registry functions) {
        functions
                .add("eigs", EigsFunctions::eigs)
                .inputs(1, 5)
                .outputs(3)
                .forms(
                        "d = eigs (A)",
                        "d = eigs (A, k, sigma, opts)",
                        "d = eigs (A, B, k, sigma, opts)",
                        "[V, D, flag] = eigs (...)");
        functions
                .add("svds", EigsFunctions::svds)
                .inputs(1, 4)
                .outputs(4)
                .forms("s = svds (A)", "s = svds (A, k, sigma, opts)", "[U, S, V, flag] = svds (...)");
    }

    private static Outputs eigs(Call call) {
        if (call.arg(0).isText()) {
            throw call.error("a function cannot be passed to call; in Java, give Eigen.eigs a LinearOperator");
        }
        Matrix a = call.matrix(0);
        // A scalar is k, unless A is a scalar too.
        boolean hasB = call.arg(1).isMatrix() && (!call.arg(1).isScalar() || a.isScalar());
        Optional<Matrix> b = hasB ? call.arg(1).optionalMatrix() : Optional.empty();
        int next = hasB ? 2 : 1;
        if (call.nargin() > next + 3) {
            throw call.invalidCall("too many arguments");
        }
        int k = call.arg(next).isPresent() ? call.arg(next).integer() : Math.min(DEFAULT_COUNT, a.rows());
        Target target = target(call.arg(next + 1), TARGETS);
        Argument opts = call.arg(next + 2);
        EigsOptions options = options(opts);
        if (b.isPresent() && opts.field("cholB").flag(false)) {
            Argument permB = opts.field("permB");
            options = permB.isGiven()
                    ? options.cholB().permB(PermutationMatrix.ofColumnOrder(permB.indices()))
                    : options.cholB();
        }
        EigsResult result =
                b.isPresent() ? Eigen.eigs(a, b.get(), k, target, options) : Eigen.eigs(a, k, target, options);
        if (a.isEmpty()) {
            return call.returns(Matrices.zeros(call.nargout() <= 1 ? 1 : 0, 0))
                    .and(Values.empty())
                    .and(0);
        }
        if (call.nargout() <= 1) {
            return call.returns(result.values());
        }
        boolean descends = target.equals(Target.largestMagnitude())
                && a.rows() > opts.field("p").integer(2 * k)
                && isRealSymmetric(a)
                && b.map(m -> opts.field("cholB").flag(false) ? !m.isComplex() : isRealSymmetric(m))
                        .orElse(true)
                && a.nnz() > 0;
        int flag = result.converged() ? 0 : 1;
        return descends
                ? descending(call, result).and(flag)
                : call.returns(result.vectors()).and(result.valueMatrix()).and(flag);
    }

    private static boolean isRealSymmetric(Matrix a) {
        return !a.isComplex() && a.isSymmetric();
    }

    /** With the vectors, Octave lists a real symmetric problem's largest magnitudes from right to left. */
    private static Outputs descending(Call call, EigsResult result) {
        double[] values = result.values().toArray();
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -values[j]))
                .mapToInt(j -> j)
                .toArray();
        Matrix vectors = result.vectors();
        return call.returns(vectors.subMatrix(IntStream.range(0, vectors.rows()).toArray(), order))
                .and(DiagonalMatrix.of(result.values().subMatrix(order, new int[] {0}), order.length, order.length));
    }

    private static Outputs svds(Call call) {
        SvdsResult result = Singular.svds(
                call.matrix(0),
                call.arg(1).isPresent() ? call.arg(1).integer() : DEFAULT_COUNT,
                target(call.arg(2), Map.of("L", Target.largestMagnitude())),
                options(call.arg(3)));
        return call.nargout() <= 1
                ? call.returns(result.values())
                : call.returns(result.u()).and(result.s()).and(result.v()).and(!result.converged());
    }

    private static Target target(Argument sigma, Map<String, Target> names) {
        if (!sigma.isPresent()) {
            return Target.largestMagnitude();
        }
        return sigma.isText() ? sigma.choice(names) : Target.nearest(sigma.complex());
    }

    /** Fields that do not apply are ignored, as in Octave. */
    private static EigsOptions options(Argument opts) {
        if (opts.isPresent() && !opts.isStruct()) {
            throw opts.mustBe("a struct");
        }
        EigsOptions options = EigsOptions.defaults();
        double tol = opts.field("tol").number(0);
        if (!(tol <= 0)) {
            options = options.tol(tol);
        }
        if (opts.field("maxit").isGiven()) {
            options = options.maxit(opts.field("maxit").integer());
        }
        if (opts.field("p").isGiven()) {
            options = options.p(opts.field("p").integer());
        }
        if (opts.field("v0").isGiven()) {
            options = options.v0(opts.field("v0").matrix());
        }
        if (opts.field("findAllCopies").flag(false)) {
            options = options.findAllCopies();
        }
        return opts.field("disp").flag(false) ? options.listener(EigsFunctions::display) : options;
    }

    /** Standard output carries only results. */
    private static void display(int iteration, double residual) {
        System.err.println("Iteration " + iteration + ": relative residual " + Numbers.general(residual, 3));
    }
}
