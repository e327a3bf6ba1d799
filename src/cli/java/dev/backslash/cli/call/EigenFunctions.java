package dev.backslash.cli.call;

/** Dense eigenvalue problems and the Schur forms. */
final class EigenFunctions {
    private EigenFunctions() {}

    static void define(Registry functions) {}
}
