package dev.backslash.function;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.kernels.DenseKernels;
import java.util.HashMap;
import java.util.Map;

/** The powers of a square array, each formed once, and the rates at which their norms grow. */
final class Powers {
    private final double norm;
    private final Map<Integer, DenseArray> powers = new HashMap<>();
    private final Map<Integer, Double> rates = new HashMap<>();

    Powers(DenseArray base) {
        this.norm = Math.min(DenseKernels.norm1(base), Double.MAX_VALUE);
        powers.put(1, base);
    }

    /** A^k, not to be written. Even powers come from even ones alone. */
    DenseArray get(int k) {
        DenseArray power = powers.get(k);
        if (power == null) {
            int step = k > 2 && k % 2 == 0 ? 2 : 1;
            power = Squares.times(get(k - step), get(step));
            powers.put(k, power);
        }
        return power;
    }

    /** max(d(j), d(k)) for d(k) = norm(A^k, 1)^(1/k), which can be far below norm(A, 1) and is never above. */
    double rate(int j, int k) {
        return Math.max(rates.computeIfAbsent(j, this::rate), rates.computeIfAbsent(k, this::rate));
    }

    private double rate(int k) {
        double rate = Math.pow(normOfPower(k), 1.0 / k);
        return rate < norm ? rate : norm;
    }

    private double normOfPower(int k) {
        return DenseKernels.norm1(get(k));
    }
}
