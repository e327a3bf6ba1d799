package dev.backslash.cli.call;

/** Operators, rearrangements and structure predicates. */
final class AlgebraFunctions {
    private AlgebraFunctions() {}

    static void define(Registry functions) {}
}
