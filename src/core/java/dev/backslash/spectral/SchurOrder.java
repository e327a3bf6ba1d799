package dev.backslash.spectral;

import dev.backslash.Complex;

/** Which eigenvalues {@code schur} and {@code qz} move to the leading block. */
public enum SchurOrder {
    /** None: {@code "u"} for {@code schur} and {@code "N"} for {@code qz}, the default. */
    UNORDERED,
    /** Those with negative real part: {@code "a"} for {@code schur} and {@code "-"} for {@code qz}. */
    LEFT_HALF_PLANE,
    /** Those whose real part is not negative: {@code "+"} for {@code qz}. */
    RIGHT_HALF_PLANE,
    /** Those of magnitude below 1: {@code "d"} for {@code schur} and {@code "S"} for {@code qz}. */
    INSIDE_UNIT_CIRCLE,
    /** Those of magnitude 1 or more: {@code "B"} for {@code qz}. */
    OUTSIDE_UNIT_CIRCLE;

    boolean selects(Complex lambda) {
        return switch (this) {
            case UNORDERED -> false;
            case LEFT_HALF_PLANE -> lambda.real() < 0;
            case RIGHT_HALF_PLANE -> lambda.real() >= 0;
            case INSIDE_UNIT_CIRCLE -> lambda.abs() < 1;
            case OUTSIDE_UNIT_CIRCLE -> lambda.abs() >= 1;
        };
    }
}
