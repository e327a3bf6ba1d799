package dev.backslash.solve;

import dev.backslash.InvalidArgumentException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Octave's {@code spparms}, as an immutable argument. {@code bandden}, {@code piv_tol} and {@code autoamd} steer the sparse
 * solvers. The {@code call} command also gives {@code piv_tol} and {@code sym_tol} to sparse {@code lu}, whose Java form takes
 * its thresholds as an option. The other keys are kept for ported code and, as most do in Octave, change nothing.
 */
public final class SparseParameters {
    private static final SparseParameters DEFAULTS = new SparseParameters(new EnumMap<>(Key.class));

    private final EnumMap<Key, Double> changed;

    /** The parameters, in the order of Octave's vector of values. */
    public enum Key {
        /** The level of diagnostics; Backslash prints none. */
        SPUMONI(0, 0),
        /** For compatibility. */
        THS_REL(1, 1),
        /** For compatibility. */
        THS_ABS(1, 0),
        /** For compatibility. */
        EXACT_D(0, 1),
        /** For compatibility. */
        SUPERND(3, 1),
        /** For compatibility. */
        RREDUCE(3, 1),
        /** For compatibility. */
        WH_FRAC(0.5, 0.5),
        /** For compatibility. */
        AUTOMMD(1, 1),
        /** 0 makes Cholesky and LU keep the order of the columns. */
        AUTOAMD(1, 1),
        /** LU accepts a pivot that is at least this fraction of the largest in its column. */
        PIV_TOL(0.1, 0.1),
        /** The band solvers take a band that is denser than this; 1 switches them off. */
        BANDDEN(0.5, 0.5),
        /** For compatibility: sparse LU is always UMFPACK's. */
        UMFPACK(1, 1),
        /** The threshold for pivots on the diagonal in the {@code call} command's sparse {@code lu}. The solvers do not use it. */
        SYM_TOL(0.001, 0.001);

        private final double byDefault;
        private final double whenTight;

        Key(double byDefault, double whenTight) {
            this.byDefault = byDefault;
            this.whenTight = whenTight;
        }

        /** {@return Octave's name, such as {@code piv_tol}} */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private SparseParameters(EnumMap<Key, Double> changed) {
        this.changed = changed;
    }

    /** {@return the values after {@code spparms("default")}} */
    public static SparseParameters defaults() {
        return DEFAULTS;
    }

    /** {@return the values after {@code spparms("tight")}} */
    public static SparseParameters tight() {
        SparseParameters tight = DEFAULTS;
        for (Key key : Key.values()) {
            tight = tight.with(key, key.whenTight);
        }
        return tight;
    }

    /** {@return {@code spparms(key)}} */
    public double get(Key key) {
        Double value = changed.get(key);
        return value == null ? key.byDefault : value;
    }

    /** {@return the values after {@code spparms(key, value)}} */
    public SparseParameters with(Key key, double value) {
        if (Double.isNaN(value)) {
            throw new InvalidArgumentException("spparms: " + key + " must not be NaN");
        }
        EnumMap<Key, Double> copy = new EnumMap<>(changed);
        copy.put(key, value);
        return new SparseParameters(copy);
    }

    private double[] values() {
        return Arrays.stream(Key.values()).mapToDouble(this::get).toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SparseParameters that && Arrays.equals(values(), that.values());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values());
    }

    /** {@return each key with its value} */
    @Override
    public String toString() {
        return Arrays.stream(Key.values()).map(key -> key + " " + get(key)).collect(Collectors.joining(", "));
    }
}
