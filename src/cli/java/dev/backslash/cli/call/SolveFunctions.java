package dev.backslash.cli.call;

/** Division, and the inverse, determinant and condition that come with it. */
final class SolveFunctions {
    private SolveFunctions() {}

    static void define(Registry functions) {}
}
