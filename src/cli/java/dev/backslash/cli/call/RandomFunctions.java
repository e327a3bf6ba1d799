package dev.backslash.cli.call;

/** Random matrices and the state of their generators. */
final class RandomFunctions {
    private RandomFunctions() {}

    static void define(Registry functions) {}
}
