package dev.backslash.internal.array;

/** How a matrix enters a product or a solve. */
public enum Op {
    PLAIN,
    /** Conjugated and transposed. */
    ADJOINT;

    public Op flip() {
        return this == PLAIN ? ADJOINT : PLAIN;
    }
}
