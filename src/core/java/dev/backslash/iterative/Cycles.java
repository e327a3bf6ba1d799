package dev.backslash.iterative;

import dev.backslash.Warning;
import dev.backslash.Warnings;
import java.util.OptionalInt;

/** The steps in a cycle of gmres and in all, by Octave's reading of restart and maxit. */
record Cycles(int restart, long steps) {
    private static final int DEFAULT_MAXIT = 10;

    static Cycles of(Problem problem) {
        int n = problem.domain.length();
        OptionalInt maxit = problem.options.maxit;
        int restart = problem.options.restart.orElse(n);
        if (restart == n) {
            if (problem.options.restart.isEmpty() && maxit.orElse(0) > n) {
                warnOfBound("maxit", maxit.getAsInt(), n);
            }
            int steps = Math.min(maxit.orElse(DEFAULT_MAXIT), n);
            return new Cycles(steps, steps);
        }
        if (restart > n) {
            warnOfBound("restart", restart, n);
            restart = n;
        }
        return new Cycles(
                restart,
                maxit.isPresent() ? (long) restart * maxit.getAsInt() : Math.min((long) restart * DEFAULT_MAXIT, n));
    }

    private static void warnOfBound(String option, int value, int n) {
        Warnings.warn(new Warning(
                "backslash:gmres-bound", "gmres: " + option + " is " + value + ", above the order of A; using " + n));
    }
}
