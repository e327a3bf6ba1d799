package dev.backslash.solve.internal;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.memory.Allocator;
import java.util.Arrays;

/**
 * A = R B C, where R and C are diagonal matrices of powers of two that take the units out of a finite A: the largest entry in
 * each row and column of B is near 1. A side whose factors would be much alike gets equal ones.
 *
 * @param rows the exponents of R
 * @param columns those of C
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Equilibration(int[] rows, int[] columns) {
    /** Factors within this many bits of each other are not worth applying. */
    private static final int ALIKE = 8;

    private static final int EMPTY = Integer.MIN_VALUE;

    /**
     * One side is scaled if that is enough. Rows come first, since a penalty puts its weight on the right-hand side too. Where
     * both sides have units, many scalings give maxima of 1, and the one that leaves B largest is taken.
     */
    public static Equilibration of(Coefficients a) {
        Equilibration none = none(a);
        int[] rows = rowMaxima(a, none.columns);
        int[] columns = columnMaxima(a, none.rows);
        Equilibration rowsFirst = new Equilibration(rows, columnMaxima(a, rows));
        if (!rowsFirst.hasGradedColumns()) {
            return new Equilibration(levelled(rows), none.columns);
        }
        Equilibration columnsFirst = new Equilibration(rowMaxima(a, columns), columns);
        if (!columnsFirst.hasGradedRows()) {
            return new Equilibration(none.rows, levelled(columns));
        }
        Equilibration best = rowsFirst.shrinkage() <= columnsFirst.shrinkage() ? rowsFirst : columnsFirst;
        int[] fitted = rowMaxima(a, GeometricScaling.columnExponents(a));
        Equilibration geometric = new Equilibration(fitted, columnMaxima(a, fitted));
        // Along a long chain, the fit can invent a range of units far beyond that of the entries.
        int plausible = 2 * (spread(rows) + spread(columns) + ALIKE);
        if (geometric.shrinkage() < best.shrinkage() && spread(fitted) <= plausible) {
            best = geometric;
        }
        return new Equilibration(levelled(best.rows), levelled(best.columns));
    }

    /** R = I and C = I. */
    public static Equilibration none(Coefficients a) {
        return new Equilibration(JavaArrays.ints("mldivide", a.rows()), JavaArrays.ints("mldivide", a.columns()));
    }

    /** The largest exponent in each row of A / C. */
    private static int[] rowMaxima(Coefficients a, int[] columns) {
        int[] maxima = empty(a.rows());
        a.forEachExponent((i, j, exponent) -> maxima[i] = Math.max(maxima[i], exponent - columns[j]));
        return filled(maxima);
    }

    /** The largest exponent in each column of R \ A. */
    private static int[] columnMaxima(Coefficients a, int[] rows) {
        int[] maxima = empty(a.columns());
        a.forEachExponent((i, j, exponent) -> maxima[j] = Math.max(maxima[j], exponent - rows[i]));
        return filled(maxima);
    }

    private static int[] empty(int length) {
        int[] maxima = JavaArrays.ints("mldivide", length);
        Arrays.fill(maxima, EMPTY);
        return maxima;
    }

    /** An empty row or column gets a factor that leaves the spread as it is. */
    private static int[] filled(int[] maxima) {
        int largest = largest(maxima) == EMPTY ? 0 : largest(maxima);
        for (int k = 0; k < maxima.length; k++) {
            maxima[k] = maxima[k] == EMPTY ? largest : maxima[k];
        }
        return maxima;
    }

    private static int[] levelled(int[] exponents) {
        if (!isGraded(exponents)) {
            Arrays.fill(exponents, largest(exponents));
        }
        return exponents;
    }

    public static int largest(int[] exponents) {
        int largest = EMPTY;
        for (int exponent : exponents) {
            largest = Math.max(largest, exponent);
        }
        return largest;
    }

    /** The largest less the least. */
    public static int spread(int[] exponents) {
        int largest = largest(exponents);
        int spread = 0;
        for (int exponent : exponents) {
            spread = Math.max(spread, largest - exponent);
        }
        return spread;
    }

    public static boolean isGraded(int[] exponents) {
        return spread(exponents) > ALIKE;
    }

    /** The mean number of bits by which B is smaller than A. */
    private double shrinkage() {
        return Arrays.stream(rows).average().orElse(0) + Arrays.stream(columns).average().orElse(0);
    }

    public boolean hasGradedRows() {
        return isGraded(rows);
    }

    public boolean hasGradedColumns() {
        return isGraded(columns);
    }

    public boolean isGraded() {
        return hasGradedRows() || hasGradedColumns();
    }

    /** That of A'. */
    public Equilibration adjoint() {
        return new Equilibration(/* rows= */ columns, /* columns= */ rows);
    }

    /** B. */
    public DenseArray scale(DenseArray a, Allocator memory) {
        DenseArray b = DenseArray.allocate(a.type(), a.rows(), a.columns(), memory);
        for (int j = 0; j < a.columns(); j++) {
            for (int i = 0; i < a.rows(); i++) {
                int shift = -rows[i] - columns[j];
                b.set(i, j, Math.scalb(a.re(i, j), shift), Math.scalb(a.im(i, j), shift));
            }
        }
        return b;
    }

    /** B, which shares A's pattern. */
    public SparseArray scale(SparseArray a, Allocator memory) {
        Elements values = Elements.allocate(a.type(), a.count(), memory);
        for (int j = 0; j < a.columns(); j++) {
            for (long p = a.start(j), end = a.end(j); p < end; p++) {
                int shift = -rows[a.row(p)] - columns[j];
                values.set(p, Math.scalb(a.values().re(p), shift), Math.scalb(a.values().im(p), shift));
            }
        }
        return a.withValues(values);
    }
}
