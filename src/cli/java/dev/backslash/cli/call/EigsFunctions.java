package dev.backslash.cli.call;

/** A few eigenvalues or singular values of a large matrix. */
final class EigsFunctions {
    private EigsFunctions() {}

    static void define(Registry functions) {}
}
