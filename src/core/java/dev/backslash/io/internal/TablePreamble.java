package dev.backslash.io.internal;

import dev.backslash.MatrixFileException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Passes what stands above a table's numbers, and finds what separates them. No line of data is ever dropped here. */
final class TablePreamble {
    private static final int MOST_HEADINGS = 1000;
    private static final int MOST_LINES = 1_000_000;
    private static final Pattern WORD = Pattern.compile("[^;,|\"\\h]++");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"\\r\\n]*+\"");
    private static final Pattern DECLARATION =
            Pattern.compile("\"?sep=([,;|\\t ])\"?[,;\\s]*+", Pattern.CASE_INSENSITIVE);
    /** What a spreadsheet leaves in a cell that failed: data, although it starts like a comment. */
    private static final Pattern FAILED_CELL = Pattern.compile("#(?:N/A|N[VB]\\b|[A-Z/0]++[!?]).*+");

    private static final Pattern NUMERAL =
            Pattern.compile("(?i)[-+\u2212($\u20ac']*+[.,]?\\p{Nd}.*+|#?n/a|null|#[a-z/0]++[!?]");
    private static final Pattern SPACED_NUMBERS = Pattern.compile("[\\w.] ++[-+\\w.]");
    private static final Pattern COMMA_WITHIN = Pattern.compile("\\d,\\d");
    private static final Pattern PADDED_COMMA = Pattern.compile(",\\s|\\s,");
    private static final Pattern PADDED_FRACTION = Pattern.compile("(?m)^ *+(?:-?\\d++,0\\d++|-0,\\d++) *+$");
    private static final Pattern INTEGER_PAIR = Pattern.compile(" *+-?\\d++,\\d++ *+");

    private record Line(long number, String text) {}

    private final TextInput input;
    private final List<Line> headings = new ArrayList<>();
    private char separator;
    /** The line of a missing value between the headings and the first number, or 0. */
    private long missingLine;

    /** Leaves the input at the first line that holds only numbers. */
    TablePreamble(TextInput input) throws IOException {
        this.input = input;
        while (true) {
            String line = input.peekLine();
            missingLine = isMissingValue(line) ? input.line() : missingLine;
            Matcher declaration = DECLARATION.matcher(line);
            if (declaration.matches()) {
                separator = declaration.group(1).charAt(0);
            } else if (!isComment(line) && WORD.matcher(line).find()) {
                if (firstText(withoutComment(line)) == null) {
                    break;
                }
                headings.add(new Line(input.line(), line));
                missingLine = 0;
            }
            input.skipLine();
            if (input.peek() == TextInput.END || headings.size() > MOST_HEADINGS || input.line() > MOST_LINES) {
                throw noNumbers();
            }
        }
        separator = separator == 0 ? detect(input.peekLines()) : separator;
    }

    /** A space stands for any run of spaces and tabs. */
    char separator() {
        return separator;
    }

    /** A missing value in a single column is written as "", to tell it from a blank line. */
    static boolean isMissingValue(String line) {
        return line.strip().equals("\"\"");
    }

    static String emptyCell(long column) {
        return "the cell in column " + column + " is empty; write 0 or NaN there";
    }

    static boolean isComment(String line) {
        String text = line.strip();
        return (text.startsWith("#") || text.startsWith("%"))
                && !FAILED_CELL.matcher(text).matches();
    }

    private static String withoutComment(String line) {
        return line.replaceFirst("[ \\t][#%].*+", "");
    }

    private static List<String> words(String line) {
        List<String> words = new ArrayList<>(
                WORD.matcher(line).results().map(match -> match.group()).toList());
        if (line.length() >= TextInput.LONGEST_WORD && words.size() > 1) {
            // Only the start of the line was seen.
            words.removeLast();
        }
        return words;
    }

    private static @Nullable String firstText(String line) {
        return words(line).stream()
                .filter(word -> !isNumeral(word) && TableCells.tryComplex(word) == null)
                .findFirst()
                .orElse(null);
    }

    /** Whether it is meant as a number, valid or not. */
    private static boolean isNumeral(String word) {
        return NUMERAL.matcher(word).matches();
    }

    private static boolean hasNumeral(Line line) {
        return words(line.text()).stream().anyMatch(TablePreamble::isNumeral);
    }

    private char detect(String lines) {
        List<String> rows = lines.lines()
                .filter(line -> !isComment(line) && WORD.matcher(line).find())
                .map(line -> QUOTED.matcher(withoutComment(line)).replaceAll("q"))
                .toList();
        String sample = String.join("\n", rows);
        boolean spaced = SPACED_NUMBERS.matcher(sample).find();
        if (sample.contains(";") || sample.contains("|")) {
            return sample.contains(";") ? ';' : '|';
        }
        boolean onlyDecimalCommas = !sample.contains(".")
                && !COMMA_WITHIN.matcher(sample).replaceAll("").contains(",");
        boolean tabbed = rows.stream().anyMatch(row -> row.strip().contains("\t"));
        if (sample.contains(",") && !(onlyDecimalCommas && (spaced || tabbed))) {
            boolean oneName =
                    !headings.isEmpty() && words(headings.getLast().text()).size() == 1;
            if ((oneName || PADDED_FRACTION.matcher(sample).find())
                    && rows.stream().allMatch(INTEGER_PAIR.asMatchPredicate())) {
                throw input.refuse("this may be one column with decimal commas or two columns of integers;"
                        + " put the line sep=; (one column) or sep=, (two) above it");
            }
            return tabbed && !PADDED_COMMA.matcher(sample).find() ? '\t' : ',';
        }
        return tabbed && !spaced ? '\t' : ' ';
    }

    /** Refuses a heading that may be a damaged row, and a first column of row labels. */
    void check(int columns, int margin) {
        if (columns == 1 && missingLine > 0) {
            throw input.refuse(missingLine, emptyCell(1));
        }
        for (Line heading : headings) {
            List<String> cells = cells(heading.text());
            boolean mayBeData = separator == ' '
                    ? isNumeral(cells.getFirst())
                            || (cells.size() == columns && cells.stream().anyMatch(TablePreamble::isNumeral))
                    : cells.stream().anyMatch(cell -> isNumeral(cell) && (cells.size() > 1 || !cell.contains(" ")));
            // Right above a single column, nothing tells "about 15" from "Trial 15".
            boolean mayBeCell = columns == 1 && heading.equals(headings.getLast()) && hasNumeral(heading);
            if (mayBeData || mayBeCell) {
                throw mixed(heading);
            }
        }
        if (!headings.isEmpty() && margin == 0 && columns > 1) {
            List<String> names = cells(headings.getLast().text());
            if (names.size() == columns
                    && names.getFirst().isEmpty()
                    && !names.subList(1, columns).contains("")) {
                throw input.refuse(
                        headings.getLast().number(),
                        "the first column has no name, so it may hold row"
                                + " numbers; save the table without them, or name the column");
            }
        }
    }

    private List<String> cells(String line) {
        String masked = QUOTED.matcher(line)
                .replaceAll(match -> Matcher.quoteReplacement(match.group().replace(separator, '_')));
        String[] cells =
                separator == ' ' ? masked.strip().split("\\s++", -1) : masked.split(Pattern.quote("" + separator), -1);
        return Arrays.stream(cells).map(cell -> cell.replace("\"", "").strip()).toList();
    }

    private MatrixFileException mixed(Line line) {
        return input.refuse(
                line.number(),
                Quoting.quoted(Objects.requireNonNullElse(firstText(line.text()), line.text()))
                        + " is not a number; if this line is a heading, start it with #");
    }

    private MatrixFileException noNumbers() {
        for (Line heading : headings) {
            if (hasNumeral(heading)) {
                return mixed(heading);
            }
        }
        return input.refuse(1, "found no table of numbers, nor the header of a Matrix Market, MAT or Octave text file");
    }
}
