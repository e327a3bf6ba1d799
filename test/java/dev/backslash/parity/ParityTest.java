package dev.backslash.parity;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the cases. The variable PARITY, a regular expression, selects those whose {@code topic:line} it starts. */
class ParityTest {
    private static final int FAULTS_SHOWN = 6;

    @TestFactory
    Stream<DynamicTest> backslashAnswersAsOctaveDoes() {
        Pattern selection = Pattern.compile(System.getenv().getOrDefault("PARITY", ""));
        return CaseFile.all().stream()
                .flatMap(file -> file.caseLines()
                        .filter(line -> selection.matcher(file.place(line)).lookingAt())
                        .mapToObj(line -> DynamicTest.dynamicTest(file.place(line), () -> run(file, line))));
    }

    private static void run(CaseFile file, int line) {
        List<String> faults = Trial.faults(file.caseAt(line));
        if (!faults.isEmpty()) {
            AssertionError failure = new AssertionError(file.place(line) + ": " + file.text(line) + "\n  "
                    + String.join("\n  ", faults.subList(0, Math.min(faults.size(), FAULTS_SHOWN)))
                    + (faults.size() > FAULTS_SHOWN ? "\n  and " + (faults.size() - FAULTS_SHOWN) + " more" : ""));
            failure.setStackTrace(new StackTraceElement[0]);
            throw failure;
        }
    }
}
