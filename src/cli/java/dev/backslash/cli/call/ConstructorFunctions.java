package dev.backslash.cli.call;

/** Functions that make matrices. */
final class ConstructorFunctions {
    private ConstructorFunctions() {}

    static void define(Registry functions) {}
}
