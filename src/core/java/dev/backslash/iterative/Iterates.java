package dev.backslash.iterative;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.VectorSpace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The current iterate, the best of those whose residual was measured, and a candidate that the recurrence holds to be better
 * still. Three vectors take turns, so that nothing is copied.
 */
@SuppressWarnings("ReferenceEquality") // the vectors are told apart by identity
final class Iterates {
    /** In units of eps, what rounding alone may take off a residual each time that x grows by its own size. */
    private static final double SPURIOUS_GAIN = 1000;

    private static final double LARGEST_SPURIOUS_GAIN = 0.01;

    private final VectorSpace space;
    private final List<DenseArray> vectors;
    private DenseArray x;
    private Iterate best;
    private double sizeOfBest;
    private @Nullable Iterate candidate;

    /** A vector, the step that gave it, and its residual: an estimate for the candidate, and otherwise norm(b - A x). */
    record Iterate(DenseArray x, int step, double residual) {}

    Iterates(VectorSpace space, DenseArray first) {
        this.space = space;
        vectors = List.of(first, space.vector(), space.vector());
        x = first;
        best = new Iterate(first, 0, Double.NaN);
    }

    DenseArray x() {
        return x;
    }

    Iterate best() {
        return best;
    }

    /** The least residual so far, measured or not. */
    double leastResidual() {
        return candidate == null ? best.residual() : candidate.residual();
    }

    /** x += a p; returns norm(a p) / norm(x). */
    double advance(Complex a, DenseArray p) {
        DenseArray from = x;
        x = writable();
        return space.advance(x, from, a, p);
    }

    void moveTo(DenseArray next) {
        x = writable().copyFrom(next);
    }

    private DenseArray writable() {
        DenseArray free = x;
        for (int k = 0; free == best.x() || (candidate != null && free == candidate.x()); k++) {
            free = vectors.get(k);
        }
        return free;
    }

    /** Makes x the candidate if its estimated residual is the least. */
    void propose(int step, double estimate) {
        if (estimate <= leastResidual()) {
            candidate = new Iterate(x, step, estimate);
        }
    }

    /** Gives up the candidate, which stays intact until x next moves. */
    @Nullable
    Iterate takeCandidate() {
        Iterate taken = candidate;
        candidate = null;
        return taken;
    }

    /** Keeps a measured iterate if it is the best. On a singular system, a slight gain from a far larger x is only rounding. */
    void offer(Iterate measured) {
        if (measured.residual() <= best.residual()) {
            double size = space.norm(measured.x());
            double growth = best.step() > 0 && sizeOfBest > 0 ? Math.max(0, size / sizeOfBest - 1) : 0;
            double spurious =
                    Math.min(LARGEST_SPURIOUS_GAIN, SPURIOUS_GAIN * space.type().eps() * growth);
            if (measured.residual() <= (1 - spurious) * best.residual()) {
                best = measured;
                sizeOfBest = size;
            }
        }
    }

    /** Makes a measured iterate the answer, whatever came before. */
    void accept(Iterate measured) {
        best = measured;
        candidate = null;
    }
}
