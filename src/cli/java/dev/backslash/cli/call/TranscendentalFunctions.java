package dev.backslash.cli.call;

/** Functions of a square matrix: the exponential, the logarithm, roots and powers. */
final class TranscendentalFunctions {
    private TranscendentalFunctions() {}

    static void define(Registry functions) {}
}
