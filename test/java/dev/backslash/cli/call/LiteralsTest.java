package dev.backslash.cli.call;

import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.backslash.InvalidArgumentException;
import dev.backslash.io.internal.Value;
import dev.backslash.parity.Octave;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiteralsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1",
                "-1",
                "+.5",
                "2.",
                "1e-3",
                "-2.5D2",
                "Inf",
                "-inf",
                "NaN",
                "2i",
                "1-2.5j",
                "-1e2+1e-2i",
                "1+0i",
                "[]",
                "[ ]",
                "[1 2; 3 4]",
                "[1,2;3,4;]",
                "[1, -2 ; +3 Inf]",
                "[1 + 2i, 3 -4i]",
                "[1 2i]'",
                "1:4",
                "5:-2:0",
                "3:1",
                "0:0.1:0.3",
                "[1:3; 4 : 6]"
            })
    void aLiteralIsWhatOctaveReads(String word) {
        Octave.run("x = " + word).assertMatches("x", ((Value.Numeric) Literals.parse(word)).matrix(), 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fro", "i", "e", ":", "1x", "1e", "-", "0x10", "1f", "Infinity", "it's", ""})
    void anyOtherWordIsAString(String word) {
        assertEquals(Value.Text.of(word), Literals.parse(word));
    }

    @Test
    void quotesForceAString() {
        assertEquals(Value.Text.of("0"), Literals.parse("'0'"));
        assertEquals(Value.Text.of("[1 2]"), Literals.parse("\"[1 2]\""));
        assertEquals(Value.Text.of("it's"), Literals.parse("'it''s'"));
        assertInstanceOf(Value.Logical.class, Literals.parse("true"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[1 2; 3]|differ in length",
                "[1 x]|'x' in",
                "[1|must end with ]",
                "1:1e12|at most",
                "1:NaN|at most"
            },
            quoteCharacter = '"')
    void aMalformedLiteralIsRefused(String word, String cause) {
        assertRefused(InvalidArgumentException.class, cause, () -> Literals.parse(word));
    }

    @Test
    void quotesAndBracketsKeepSpacesTogether() {
        assertEquals(
                List.of("--out='a b'", "f", "[1 2; 3 4]'", "'it''s so'", "\"\"", "@\"c d\"", "@bob's", "x"),
                Words.split("  --out='a b' f\t[1 2; 3 4]' 'it''s so' \"\" @\"c d\" @bob's x \r"));
        assertRefused(InvalidArgumentException.class, "closing '", () -> Words.split("f 'a b"));
        assertRefused(InvalidArgumentException.class, "closing ]", () -> Words.split("f [1 2"));
    }
}
