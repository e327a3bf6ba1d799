package dev.backslash.cli.call;

/** Updates of factorisations. */
final class UpdateFunctions {
    private UpdateFunctions() {}

    static void define(Registry functions) {}
}
