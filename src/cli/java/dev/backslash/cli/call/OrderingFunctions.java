package dev.backslash.cli.call;

/** Orderings and the structure of sparse matrices. */
final class OrderingFunctions {
    private OrderingFunctions() {}

    static void define(Registry functions) {}
}
