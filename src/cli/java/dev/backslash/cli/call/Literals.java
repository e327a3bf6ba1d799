package dev.backslash.cli.call;

import dev.backslash.Complex;
import dev.backslash.io.internal.NumberSyntax;
import dev.backslash.io.internal.Value;
import dev.backslash.matrix.Matrices;
import dev.backslash.matrix.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads an argument that is written out: a number, a range, a matrix in brackets, true or false, or else a string. */
final class Literals {
    private static final String MAGNITUDE = "(?:(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?|Inf|inf|NaN|nan|NA)";
    private static final String REAL = "([+-]?" + MAGNITUDE + ")";
    private static final Pattern NUMBER = Pattern.compile(REAL + "(?:([ijIJ])|([+-]" + MAGNITUDE + "?)[ijIJ])?");
    private static final Pattern RANGE = Pattern.compile(REAL + "(?::" + REAL + ")?:" + REAL);
    private static final Pattern BRACKETS = Pattern.compile("\\[(.*)](')?", Pattern.DOTALL);
    private static final int LONGEST_RANGE = 10_000_000;

    private Literals() {}

    static Value parse(String word) {
        if (Words.isQuoted(word)) {
            return Value.Text.of(Words.unquote(word));
        }
        if (word.equals("true") || word.equals("false")) {
            return Values.logical(word.equals("true"));
        }
        if (word.startsWith("[")) {
            return new Value.Numeric(brackets(word));
        }
        return entries(word)
                .<Value>map(row -> new Value.Numeric(matrix(List.of(row))))
                .orElse(Value.Text.of(word));
    }

    private static Matrix brackets(String word) {
        Matcher brackets = BRACKETS.matcher(word.strip());
        if (!brackets.matches()) {
            throw Request.usage("the matrix " + word + " must end with ]; in a shell, put it in quotes");
        }
        List<List<Complex>> rows = new ArrayList<>();
        for (String line : brackets.group(1).split("[;\n]", -1)) {
            List<Complex> row = row(line, word);
            if (!row.isEmpty()) {
                rows.add(row);
            }
        }
        if (rows.stream().anyMatch(row -> row.size() != rows.getFirst().size())) {
            throw Request.usage("the rows of " + word + " differ in length");
        }
        return brackets.group(2) == null ? matrix(rows) : matrix(rows).adjoint();
    }

    private static List<Complex> row(String line, String word) {
        List<Complex> row = new ArrayList<>();
        // As in Octave, "1 + 2i" is one entry and "1 +2i" is two.
        for (String entry :
                line.replaceAll("\\s+", " ").replaceAll(" ?([+:-]) ", "$1").split("[ ,]", -1)) {
            if (!entry.isEmpty()) {
                row.addAll(entries(entry)
                        .orElseThrow(() -> Request.usage("'" + entry + "' in " + word + " is not a number")));
            }
        }
        return row;
    }

    /** The entries of a number or a range, if the text is one. */
    private static Optional<List<Complex>> entries(String text) {
        Matcher number = NUMBER.matcher(text);
        if (number.matches()) {
            double first = real(number.group(1));
            return Optional.of(List.of(
                    number.group(2) != null
                            ? Complex.of(0, first)
                            : Complex.of(first, number.group(3) == null ? 0 : real(number.group(3)))));
        }
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            return Optional.empty();
        }
        double first = real(range.group(1));
        double step = range.group(2) == null ? 1 : real(range.group(2));
        double last = real(range.group(3));
        // The slack keeps the end of 0:0.1:0.3, where the quotient falls just short of 3.
        double count = step == 0 ? 0 : Math.floor((last - first) / step * (1 + 0x1p-51)) + 1;
        if (Double.isNaN(count) || count > LONGEST_RANGE) {
            throw Request.usage("the range " + text + " must have at most " + LONGEST_RANGE + " entries");
        }
        return Optional.of(IntStream.range(0, (int) count)
                .mapToDouble(k -> k == 0 ? first : first + k * step)
                .mapToObj(x -> Complex.of(step > 0 ? Math.min(x, last) : Math.max(x, last)))
                .toList());
    }

    private static double real(String text) {
        double sign = text.startsWith("-") ? -1 : 1;
        String magnitude = text.replaceFirst("^[+-]", "").toLowerCase(Locale.ROOT);
        if (magnitude.equals("na")) {
            return Double.longBitsToDouble(NumberSyntax.NA_BITS);
        }
        return sign
                * switch (magnitude) {
                    case "" -> 1;
                    case "inf" -> Double.POSITIVE_INFINITY;
                    case "nan" -> Double.NaN;
                    default -> Double.parseDouble(magnitude.replace('d', 'e'));
                };
    }

    private static Matrix matrix(List<List<Complex>> rows) {
        if (rows.isEmpty() || rows.getFirst().isEmpty()) {
            return Matrices.zeros(rows.size(), 0);
        }
        Matrix matrix = Matrices.of(
                rows.stream().map(row -> row.toArray(Complex[]::new)).toArray(Complex[][]::new));
        return matrix.imag().nnz() == 0 ? matrix.real() : matrix;
    }
}
