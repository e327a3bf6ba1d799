package dev.backslash.internal.suitesparse;

import static dev.backslash.bindings.Umfpack.umfpack_dl_defaults;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.backslash.internal.memory.Allocator;
import java.lang.foreign.MemorySegment;

/**
 * What can be set in UMFPACK.
 *
 * @param symmetricPivotTolerance the threshold for pivots on the diagonal
 * @param dropTolerance absolute; 0 gives the complete factors
 * @param scaleRows whether each row is first divided by the sum of its magnitudes
 */
public record UmfpackSettings(
        ColumnOrder order,
        double pivotTolerance,
        double symmetricPivotTolerance,
        double dropTolerance,
        boolean scaleRows,
        Pivoting pivoting) {
    private static final int LENGTH = 20;
    private static final int PRINT_LEVEL = 0;
    private static final int PIVOT_TOLERANCE = 3;
    private static final int STRATEGY = 5;
    private static final int FIRST_MEMORY = 6;
    private static final int REFINEMENT_STEPS = 7;
    private static final int ORDERING = 10;
    private static final int SINGLETONS = 11;
    private static final int FIX_COLUMNS = 13;
    private static final int SYMMETRIC_PIVOT_TOLERANCE = 15;
    private static final int SCALE = 16;
    private static final int FIRST_FRONT = 17;
    private static final int DROP_TOLERANCE = 18;
    private static final int NO_ORDERING = 5;
    private static final int UNSYMMETRIC_STRATEGY = 1;
    private static final int SYMMETRIC_STRATEGY = 3;

    /** How pivots are chosen. */
    public enum Pivoting {
        /** UMFPACK's default, which takes an entry that is alone in its row whatever its size. */
        AUTOMATIC,
        /** Every pivot passes a threshold, so that L is bounded. */
        ALWAYS_TESTED,
        /** Likewise, and the diagonal of a square matrix is taken whenever it passes. */
        DIAGONAL_FIRST
    }

    /** With UMFPACK's default pivoting. */
    public UmfpackSettings(
            ColumnOrder order,
            double pivotTolerance,
            double symmetricPivotTolerance,
            double dropTolerance,
            boolean scaleRows) {
        this(order, pivotTolerance, symmetricPivotTolerance, dropTolerance, scaleRows, Pivoting.AUTOMATIC);
    }

    /** The {@code Control} array for a {@link PaddedUmfpack}, whose matrix is ordered and scaled already. */
    MemorySegment paddedControl(boolean prefersDiagonal, long entries, Allocator memory) {
        MemorySegment control = new UmfpackSettings(
                        ColumnOrder.NATURAL,
                        pivotTolerance,
                        symmetricPivotTolerance,
                        dropTolerance,
                        /* scaleRows= */ false)
                .control(memory);
        control.setAtIndex(JAVA_DOUBLE, STRATEGY, prefersDiagonal ? SYMMETRIC_STRATEGY : UNSYMMETRIC_STRATEGY);
        // UMFPACK's estimates are those of a full matrix. A negative value is a size to start from instead.
        control.setAtIndex(JAVA_DOUBLE, FIRST_MEMORY, -8.0 * entries);
        control.setAtIndex(JAVA_DOUBLE, FIRST_FRONT, -1);
        return control;
    }

    /** UMFPACK's {@code Control} array. */
    MemorySegment control(Allocator memory) {
        MemorySegment control = memory.doubles(LENGTH);
        umfpack_dl_defaults(control);
        control.setAtIndex(JAVA_DOUBLE, PRINT_LEVEL, 0);
        control.setAtIndex(JAVA_DOUBLE, PIVOT_TOLERANCE, pivotTolerance);
        control.setAtIndex(JAVA_DOUBLE, SYMMETRIC_PIVOT_TOLERANCE, symmetricPivotTolerance);
        control.setAtIndex(JAVA_DOUBLE, DROP_TOLERANCE, dropTolerance);
        control.setAtIndex(JAVA_DOUBLE, REFINEMENT_STEPS, 1);
        control.setAtIndex(JAVA_DOUBLE, SCALE, scaleRows ? 1 : 0);
        if (order == ColumnOrder.NATURAL) {
            control.setAtIndex(JAVA_DOUBLE, ORDERING, NO_ORDERING);
            control.setAtIndex(JAVA_DOUBLE, SINGLETONS, 0);
            control.setAtIndex(JAVA_DOUBLE, FIX_COLUMNS, 1);
        }
        if (pivoting != Pivoting.AUTOMATIC) {
            control.setAtIndex(JAVA_DOUBLE, SINGLETONS, 0);
        }
        if (pivoting == Pivoting.DIAGONAL_FIRST) {
            control.setAtIndex(JAVA_DOUBLE, STRATEGY, SYMMETRIC_STRATEGY);
        }
        return control;
    }

    static MemorySegment withoutRefinement(MemorySegment control, Allocator memory) {
        MemorySegment copy = memory.doubles(LENGTH).copyFrom(control);
        copy.setAtIndex(JAVA_DOUBLE, REFINEMENT_STEPS, 0);
        return copy;
    }
}
