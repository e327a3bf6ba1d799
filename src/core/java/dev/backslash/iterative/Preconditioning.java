package dev.backslash.iterative;

import dev.backslash.ElementType;
import dev.backslash.Warning;
import dev.backslash.Warnings;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.kernels.DenseKernels;
import dev.backslash.internal.memory.Scratch;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A preconditioner at work in one solve. Nothing is analysed until it is first needed. */
final class Preconditioning {
    private final List<Inverse> factors;
    private final ElementType type;
    private final Scratch scratch;
    private final List<Function<Op, LinearMap>> analysed = new ArrayList<>();
    private final Map<Op, List<LinearMap>> stages = new EnumMap<>(Op.class);

    Preconditioning(Preconditioner m, ElementType type, Scratch scratch) {
        this.factors = m.factors;
        this.type = type;
        this.scratch = scratch;
    }

    /**
     * Returns {@code op(M) \ r}: in {@code room}, which may be r, or as r itself if there is no preconditioner.
     *
     * @throws Inverse.Singular if M is
     */
    DenseArray solve(Op op, DenseArray r, DenseArray room) {
        List<LinearMap> ready = stages.get(op);
        return ready != null ? apply(ready, r, room) : solveFirst(op, r, room);
    }

    private DenseArray solveFirst(Op op, DenseArray r, DenseArray room) {
        boolean finite = DenseKernels.allFinite(r);
        List<Warning> warnings = new ArrayList<>();
        DenseArray z = Warnings.collect(warnings::add, () -> apply(prepare(op), r, room));
        if (warnings.stream().anyMatch(warning -> warning.identifier().equals(Warning.SINGULAR_MATRIX))
                || (finite && !DenseKernels.allFinite(z))) {
            throw new Inverse.Singular();
        }
        warnings.forEach(Warnings::warn);
        return z;
    }

    private List<LinearMap> prepare(Op op) {
        while (analysed.size() < factors.size()) {
            analysed.add(factors.get(analysed.size()).analyse(type, scratch));
        }
        List<LinearMap> maps = (op == Op.PLAIN ? analysed : analysed.reversed())
                .stream().map(factor -> factor.apply(op)).toList();
        stages.put(op, maps);
        return maps;
    }

    private static DenseArray apply(List<LinearMap> maps, DenseArray r, DenseArray room) {
        for (int k = 0; k < maps.size(); k++) {
            maps.get(k).apply(k == 0 ? r : room, room);
        }
        return maps.isEmpty() ? r : room;
    }
}
