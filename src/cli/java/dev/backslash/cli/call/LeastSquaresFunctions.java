package dev.backslash.cli.call;

/** Weighted and constrained least squares. */
final class LeastSquaresFunctions {
    private LeastSquaresFunctions() {}

    static void define(Registry functions) {}
}
