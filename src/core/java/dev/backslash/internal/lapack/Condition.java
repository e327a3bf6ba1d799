package dev.backslash.internal.lapack;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.internal.threads.NativeThreads;
import java.lang.foreign.MemorySegment;

/** What xGECON, xPOCON and xTRCON share. */
final class Condition {
    private Condition() {}

    interface Estimator {
        /** {@code more} is the integer workspace of a real routine, or the real one of a complex routine. */
        int call(MemorySegment rcond, MemorySegment work, MemorySegment more);
    }

    /** 0 stands for a norm that is not finite and for a NaN, on which LAPACK's versions differ. */
    static double estimate(DenseArray factor, double norm1, Estimator estimator) {
        Calls.requireSystem(factor, factor);
        ElementType type = factor.type();
        if (!Double.isFinite(type.isSingle() ? (float) norm1 : norm1)) {
            return 0;
        }
        int n = factor.rows();
        try (Scratch scratch = new Scratch()) {
            Elements rcond = Elements.zeros(type.real(), 1, scratch);
            MemorySegment work = Calls.work(type, 4L * n, scratch);
            MemorySegment more = scratch.doubles(2L * n + 1);
            NativeThreads.runInPlaceIfSmall(n, () -> estimator.call(rcond.segment(), work, more));
            return Double.isFinite(rcond.re(0)) ? rcond.re(0) : 0;
        }
    }
}
