package dev.backslash.io;

import static dev.backslash.testing.MatrixAssertions.assertIdentical;
import static dev.backslash.testing.TestMatrices.matrix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.backslash.MatrixFileException;
import dev.backslash.io.internal.Value;
import dev.backslash.io.internal.Variables;
import dev.backslash.matrix.Matrix;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SequencedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text files as people, Windows and spreadsheets save them. */
class EverydayTextTest {
    private static final Matrix EXPECTED = matrix("1.5 -2; 300 0.25");

    @TempDir
    Path folder;

    private Matrix read(byte[] bytes) throws IOException {
        return MatrixFiles.read(Files.write(folder.resolve("table"), bytes));
    }

    private Matrix read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mtx", "a.txt", "a.csv", "a.tsv", "a.dat"})
    void encodingsAndLineEndsChangeNothing(String name) throws IOException {
        MatrixFiles.write(folder.resolve(name), EXPECTED);
        String clean = Files.readString(folder.resolve(name));
        for (String ending : List.of("\n", "\r\n", "\r", "\r\r\n", " \t\n\n")) {
            String text = clean.replace("\n", ending);
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
                assertIdentical(EXPECTED, read(text.getBytes(Charset.forName(charset))));
                assertIdentical(EXPECTED, read(("\ufeff" + text).getBytes(Charset.forName(charset))));
            }
        }
        assertIdentical(EXPECTED, read(("\ufeff" + clean).getBytes(StandardCharsets.UTF_32LE)));
        assertIdentical(EXPECTED, read("\n\n" + clean.strip()));
        assertIdentical(EXPECTED, read(clean.toUpperCase(Locale.ROOT) + "\032"));
    }

    @Test
    void aStringSurvivesWindowsLineEnds() throws IOException {
        Path file = folder.resolve("a.txt");
        SequencedMap<String, Value> values = new LinkedHashMap<>(Map.of("s", Value.Text.of("two\nlines \ud83d\ude00")));
        Variables.write(file, values);
        Files.writeString(file, Files.readString(file).replace("\n", "\r\n"), StandardCharsets.UTF_16);
        assertEquals(values, Variables.read(file));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5, -2\n300, .25",
                "1,5;-2\n300;0,25",
                "1.5;-2;\n300;0.25;\n;;\n",
                "1,5\t-2\n300\t0,25",
                "1,5 -2\n300 0,25",
                "1.5|-2\n300|0.25",
                "\"1,5\",\"-2\"\n\"300\",\"0,25\"",
                "sep=;\n1,5;-2\n300;0,25",
                "x,y\n1.5,-2\n300,0.25",
                "Na,\"K, in mg\"\n1.5,-2\n300,0.25",
                "Results for 2024\n\nx1;x2\n1,5;-2\n\n300;0,25",
                "Run of 3 May\n1.5 -2\n300 0.25",
                ",,\n,x,y\n,1.5,-2\n,300,0.25",
                "% a; note\n 1.5D0 \t-2 # first, row\n# between\n 3.0E+02  2.5d-1",
                "1.5,\u22122\n\u00a0+300\u00a0,0.25"
            })
    void tablesReadLikeCleanOnes(String text) throws IOException {
        assertIdentical(EXPECTED, read(text));
    }

    @Test
    void aSingleColumnMayHaveATitle() throws IOException {
        assertIdentical(matrix("1.5; 2"), read("Loads of 3 May\n\"\"\nb\n1.5\n\n2"));
    }

    @Test
    void aHeadingMayBeInALegacyCodePage() throws IOException {
        assertIdentical(
                EXPECTED, read("Gr\u00f6\u00dfe;\u00b5\n1,5;-2\n300;0,25".getBytes(StandardCharsets.ISO_8859_1)));
    }

    static Stream<Arguments> doubtfulTables() {
        return Stream.of(
                Arguments.of("1,2\n3", "line 2: this row has 1 value, but that on line 1 has 2"),
                Arguments.of("1,,2\n3,4,5", "line 1: the cell in column 2 is empty"),
                Arguments.of("1\t2\n\t4", "line 2: the cell in column 1 is empty"),
                Arguments.of("1,2\n3,", "line 2: the cell in column 2 is empty"),
                Arguments.of("1,\n,4", "line 2: this row starts in column 2"),
                Arguments.of("x,2\n3,4", "line 1: \"x\" is not a number"),
                Arguments.of("1 x\n3 4", "line 1: \"x\" is not a number"),
                Arguments.of("a,1,2\nb,3,4", "line 1: \"a\" is not a number"),
                Arguments.of(",2\n3,4", "line 1: the cell in column 1 is empty"),
                Arguments.of("b\n\"\"\n4", "line 2: the cell in column 1 is empty"),
                Arguments.of("3\n\"\"\n4", "line 2: the cell in column 1 is empty"),
                Arguments.of("b\nabout 1.5\n4", "line 2: \"about\" is not a number"),
                Arguments.of("b\n\uff11\n4", "line 2: \"\uff11\" is not a number"),
                Arguments.of("b\n1,5\n2,25", "one column with decimal commas or two"),
                Arguments.of("1.2.3\n4", "line 1: \"1.2.3\" is not a number"),
                Arguments.of("N/A\n4", "line 1: \"N/A\" is not a number"),
                Arguments.of("1,2\n#DIV/0!,4", "line 2: \"#DIV/0!\" is not a number"),
                Arguments.of("50%,2", "\"50%\" is not a number"),
                Arguments.of("1,2\nTotal,2", "line 2: \"Total\" is not a number"),
                Arguments.of(",a,b\n0,1.5,2\n1,3,4", "line 1: the first column has no name"),
                Arguments.of("1,5;1.234", "differ in their decimal mark"),
                Arguments.of("\"1,234\",5", "may be decimal or group thousands"),
                Arguments.of("1.234;5", "may be decimal or group thousands"),
                Arguments.of("\"1,234.5\",5", "without thousands separators"),
                Arguments.of("1,05\n2,5", "one column with decimal commas or two"),
                Arguments.of("\"1,2", "quotation mark is not closed"),
                Arguments.of("just words", "found no table"),
                Arguments.of(" \n", "the file is empty"),
                Arguments.of("PK\3\4", "save the sheet as CSV"),
                Arguments.of("1,2\n3,\033[2J", "\"\\u001b[2J\" is not a number"));
    }

    @ParameterizedTest
    @MethodSource("doubtfulTables")
    void nothingIsGuessedOrDropped(String text, String expected) {
        String message =
                assertThrows(MatrixFileException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
