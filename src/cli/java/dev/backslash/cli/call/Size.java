package dev.backslash.cli.call;

import dev.backslash.internal.Numbers;
import dev.backslash.matrix.internal.Checks;
import java.util.Arrays;
import java.util.List;

/** The dimensions that a constructor is given: none, {@code N}, {@code M, N} or {@code [M N]}. */
record Size(int rows, int columns) {

    /** A negative dimension, or an empty one among several, is zero. */
    static Size of(Call call, List<Argument> arguments) {
        if (arguments.isEmpty()) {
            return new Size(1, 1);
        }
        Argument first = arguments.getFirst();
        if (arguments.size() > 1) {
            return of(
                    call, arguments.stream().mapToDouble(each -> each.number(0)).toArray());
        }
        if (first.isScalar()) {
            return of(call, first.number(), first.number());
        }
        if (!first.matrix().isVector() || !first.isGiven()) {
            throw first.mustBe("a number or a vector of dimensions, such as size (A)");
        }
        return of(call, first.numbers());
    }

    /** Two or more dimensions, of which any beyond the second must be 1. */
    static Size of(Call call, double... lengths) {
        if (Arrays.stream(lengths).skip(2).anyMatch(length -> length != 1)) {
            throw call.error("arrays of more than two dimensions are not supported");
        }
        return new Size(dimension(call, lengths[0]), dimension(call, lengths[1]));
    }

    static int dimension(Call call, double length) {
        if (length != Math.rint(length)) {
            throw call.error("a dimension must be an integer, but one is " + Numbers.general(length, 15));
        }
        return Checks.dimension(call.name(), Math.max(0, (long) length));
    }

    /** The arguments from a position up to the first string. */
    static List<Argument> arguments(Call call, int from) {
        return call.args(from).stream().takeWhile(each -> !each.isText()).toList();
    }
}
