package dev.backslash.cli.call;

/** Iterative solvers. */
final class KrylovFunctions {
    private KrylovFunctions() {}

    static void define(Registry functions) {}
}
