package dev.backslash.cli.call;

/** Incomplete factorisations. */
final class IncompleteFunctions {
    private IncompleteFunctions() {}

    static void define(Registry functions) {}
}
