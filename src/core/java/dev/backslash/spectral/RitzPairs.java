package dev.backslash.spectral;

import dev.backslash.Complex;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.UnaryOperator;

/**
 * Eigenvalues with their vectors, which are in managed memory.
 *
 * @param complete whether the search found all that it looked for
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record RitzPairs(Complex[] values, DenseArray vectors, boolean complete) {
    static RitzPairs of(EigResult all) {
        Matrix values = all.values();
        Complex[] lambda = new Complex[values.rows()];
        Arrays.setAll(lambda, i -> values.getComplex(i, 0));
        return new RitzPairs(lambda, Storage.dense(all.vectors()), true);
    }

    int count() {
        return values.length;
    }

    /** The k that suit best, in the order of {@link Target#best}. */
    RitzPairs best(Target target, int k) {
        int[] places = target.best(values, k);
        Complex[] chosen = new Complex[places.length];
        DenseArray columns = DenseArray.allocate(vectors.type(), vectors.rows(), places.length, Allocator.MANAGED);
        for (int j = 0; j < places.length; j++) {
            chosen[j] = values[places[j]];
            columns.column(j).copyFrom(vectors.column(places[j]));
        }
        return new RitzPairs(chosen, columns, complete);
    }

    RitzPairs mapValues(UnaryOperator<Complex> function) {
        return new RitzPairs(Arrays.stream(values).map(function).toArray(Complex[]::new), vectors, complete);
    }

    RitzPairs withVectors(DenseArray newVectors) {
        return new RitzPairs(values, newVectors, complete);
    }

    RitzPairs incomplete() {
        return new RitzPairs(values, vectors, false);
    }

    /** These, then those; both have vectors of one type. */
    RitzPairs and(RitzPairs those) {
        Complex[] all = Arrays.copyOf(values, count() + those.count());
        System.arraycopy(those.values, 0, all, count(), those.count());
        DenseArray columns = DenseArray.allocate(vectors.type(), vectors.rows(), all.length, Allocator.MANAGED);
        columns.columnBlock(0, count()).copyFrom(vectors);
        columns.columnBlock(count(), those.count()).copyFrom(those.vectors);
        return new RitzPairs(all, columns, complete && those.complete);
    }

    /** Of the values' distances from a point. */
    DoubleSummaryStatistics distancesFrom(Complex point) {
        return Arrays.stream(values)
                .mapToDouble(value -> value.minus(point).abs())
                .summaryStatistics();
    }
}
