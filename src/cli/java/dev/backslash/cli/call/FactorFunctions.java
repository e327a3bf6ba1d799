package dev.backslash.cli.call;

/** Cholesky, LDL, LU and QR factorisations. */
final class FactorFunctions {
    private FactorFunctions() {}

    static void define(Registry functions) {}
}
