package dev.backslash.cli.call;

/** The singular value decomposition and what is derived from it. */
final class SingularFunctions {
    private SingularFunctions() {}

    static void define(Registry functions) {}
}
