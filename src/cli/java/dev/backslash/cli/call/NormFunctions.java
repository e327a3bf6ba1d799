package dev.backslash.cli.call;

/** Norms, condition numbers and their estimators. */
final class NormFunctions {
    private NormFunctions() {}

    static void define(Registry functions) {}
}
