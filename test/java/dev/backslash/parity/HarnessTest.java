package dev.backslash.parity;

import static dev.backslash.testing.MatrixAssertions.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The harness itself: each kind of disagreement must be found. */
class HarnessTest {
    private static List<String> faults(String line) {
        return Trial.faults(new CaseFile("harness", List.of("let A = [4 1; 2 3]", line)).caseAt(2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    inv (A) @added @like inv (A) * (1 + 1e-12)                 | out(1,1) is
                    inv (A) @added @like inv (A) + [0 NaN; 0 0]                | out(1,2) is
                    inv (A) @added @like inv (A) + 1i                          | out(1,1) is
                    inv (A) @added @like inv (A)(:)                            | out is 2x2, but 4x1
                    inv (A) @added @like single (inv (A))                      | out is double, but single
                    inv (A) @added @like sparse (inv (A))                      | out is full, but sparse
                    inv (eye (2)) @added @like [1 0; 0 1]                      | out is diagonal, but full
                    inv (1) @added @like true                                  | out is double, but logical
                    inv (1i) @added @like 0                                    | out(1,1) is
                    inv (ones (2)) @added @like Inf (2)                        | the warnings are [Octave:singular-matrix]
                    inv (1) @added @like 1 + 0 * norm ([1 1; 1 1] \\ [1; 1])    | but [Octave:singular-matrix] in Octave
                    inv (A) @added @like error ("no")                          | Octave raises
                    inv ([1 2]) @added @like 1                                 | Backslash raises
                    inv ([1 2]) @added @like error ("a:b", "no") @error        | but a:b
                    inv ([1 2])                                                | say @error
                    inv (A) @error                                             | there is no error
                    inv (A) @free @check near (out, A)                         | it is false
                    inv (A) @check []                                          | it is false
                    inv (B)                                                    | undefined
                    matrix_type (A) @added @like "Upper"                       | out is Full, but Upper
                    """)
    void findsADisagreement(String line, String fault) {
        List<String> faults = faults(line);
        assertTrue(faults.toString().contains(fault), faults::toString);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inv (A) @free",
                "inv (A) @added",
                "inv (A) @like A",
                "inv (A) @except values",
                "inv (A) @typo",
                "inv (A) @free X @check true",
                "A \\ A"
            })
    void refusesACaseThatWouldHideSomething(String line) {
        assertThrows(IllegalArgumentException.class, () -> faults(line));
    }

    @Test
    void survivesAnOctaveThatExitsOrHangs() {
        assertTrue(faults("inv (exit (1))").toString().contains("Octave crashed"));
        assertRefused(
                AssertionError.class, "Octave hung", () -> OctaveProcess.get().attempt("pause (600)", 1));
        assertEquals(List.of(), faults("inv (A)"));
    }

    @Test
    void theComplexTypesAreComplexAndKeepTheSpectrum() {
        assertEquals(
                List.of(),
                faults("inv (T(A + A')) @for complex csingle csparse @check iscomplex (arg1) && ishermitian (arg1)"
                        + " @check near (eig (arg1), eig (A + A'))"));
    }
}
