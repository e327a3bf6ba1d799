package dev.backslash.parity;

import dev.backslash.io.internal.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Well-formed calls, taken from the parity cases, for tests that need valid arguments for every function. */
public final class Examples {
    private final Map<String, List<Case>> byFunction = CaseFile.all().stream()
            .flatMap(file -> file.cases().stream())
            .filter(each -> !each.has("error"))
            .collect(Collectors.groupingBy(each -> each.invocation().function()));

    /** A call, and the case that it comes from. */
    public record Example(String place, int nargout, List<Value> arguments) {}

    /** Whether a function has a case; {@link CoverageTest} demands that each has. */
    public boolean cover(String function) {
        return byFunction.containsKey(function);
    }

    /** One variant each of at most {@code most} of a function's cases. */
    public List<Example> of(String function, int most, Random random) {
        List<Case> cases = new ArrayList<>(byFunction.get(function));
        Collections.shuffle(cases, random);
        List<Example> examples = new ArrayList<>();
        for (Case each : cases.subList(0, Math.min(most, cases.size()))) {
            List<Case.Variant> variants = each.variants();
            examples.add(new Example(
                    each.file().place(each.line()),
                    each.invocation().outputs().size(),
                    new Trial(each, variants.get(random.nextInt(variants.size()))).arguments()));
        }
        return examples;
    }
}
