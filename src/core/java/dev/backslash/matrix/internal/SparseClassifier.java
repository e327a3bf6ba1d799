package dev.backslash.matrix.internal;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.JavaArrays;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.kernels.SparseKernels;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.MatrixType;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the type of a sparse matrix, in time linear in its entries. docs/selection-trees.md gives the rules. */
public final class SparseClassifier {
    private SparseClassifier() {}

    static Classification classify(SparseArray a, double bandden) {
        boolean square = a.rows() == a.columns();
        SparseKernels.Shape shape = SparseKernels.shape(a);
        boolean fullDiagonal = shape.fullDiagonal();
        if (a.count() == Math.min(a.rows(), a.columns())) {
            if (fullDiagonal) {
                return Classification.of(MatrixType.DIAGONAL);
            }
            if (hasOneEntryPerLine(a)) {
                return Classification.of(MatrixType.PERMUTED_DIAGONAL);
            }
        }
        Band band = new Band(shape.lower(), shape.upper());
        if (fullDiagonal && band.upper() == 0) {
            return Classification.of(a.rows() > a.columns() ? MatrixType.RECTANGULAR : MatrixType.LOWER);
        }
        if (fullDiagonal && band.lower() == 0) {
            return Classification.of(a.rows() < a.columns() ? MatrixType.RECTANGULAR : MatrixType.UPPER);
        }
        boolean mayBeDefinite = fullDiagonal && square && band.lower() == band.upper();
        if (fullDiagonal && square && bandden != 1 && density(a, band) > bandden) {
            return Classification.banded(band, mayBeDefinite && isProbablyDefinite(a));
        }
        Classification upper = permuted(MatrixType.PERMUTED_UPPER, a);
        if (upper != null) {
            return a.rows() < a.columns() ? Classification.of(MatrixType.RECTANGULAR) : upper;
        }
        Classification lower = a.rows() > a.columns() ? null : permuted(MatrixType.PERMUTED_LOWER, a);
        if (lower != null) {
            return lower;
        }
        if (!square) {
            return Classification.of(MatrixType.RECTANGULAR);
        }
        return Classification.of(
                mayBeDefinite && isProbablyDefinite(a) ? MatrixType.POSITIVE_DEFINITE : MatrixType.FULL);
    }

    /** The given permuted type with its order, or null if no order gives A that form. */
    public static @Nullable Classification permuted(MatrixType type, SparseArray a) {
        if (type == MatrixType.PERMUTED_DIAGONAL) {
            return hasOneEntryPerLine(a) ? Classification.of(type) : null;
        }
        int[] last = type == MatrixType.PERMUTED_UPPER ? lastRows(a) : lastColumns(a);
        // Place k goes to a line whose last entry is at k.
        int[] order = JavaArrays.ints("matrixType", Math.min(a.rows(), a.columns()));
        Arrays.fill(order, -1);
        for (int line = 0; line < last.length; line++) {
            if (last[line] >= 0 && last[line] < order.length) {
                order[last[line]] = line;
            }
        }
        for (int line : order) {
            if (line < 0) {
                return null;
            }
        }
        return Classification.permuted(type, order);
    }

    private static int[] lastRows(SparseArray a) {
        int[] last = JavaArrays.ints("matrixType", a.columns());
        Arrays.setAll(last, j -> a.start(j) < a.end(j) ? a.row(a.end(j) - 1) : -1);
        return last;
    }

    private static int[] lastColumns(SparseArray a) {
        int[] last = JavaArrays.ints("matrixType", a.rows());
        Arrays.fill(last, -1);
        for (int j = 0; j < a.columns(); j++) {
            for (long p = a.start(j), end = a.end(j); p < end; p++) {
                last[a.row(p)] = j;
            }
        }
        return last;
    }

    private static boolean hasOneEntryPerLine(SparseArray a) {
        try (Scratch scratch = new Scratch()) {
            // A bit for each row, off the Java heap: there may be billions of rows and one entry.
            MemorySegment seen = scratch.longs(a.rows() / Long.SIZE + 1).fill((byte) 0);
            for (int j = 0; j < a.columns(); j++) {
                for (long p = a.start(j); p < a.end(j); p++) {
                    int row = a.row(p);
                    long word = seen.getAtIndex(JAVA_LONG, row / Long.SIZE);
                    if (p > a.start(j) || (word & (1L << row)) != 0) {
                        return false;
                    }
                    seen.setAtIndex(JAVA_LONG, row / Long.SIZE, word | (1L << row));
                }
            }
            return true;
        }
    }

    /** As in Octave, the band's size leaves out the main diagonal, though the count includes it. */
    private static double density(SparseArray a, Band band) {
        double kl = band.lower();
        double ku = band.upper();
        return a.count() / (a.columns() * (kl + ku) - kl * (kl + 1) / 2 - ku * (ku + 1) / 2);
    }

    /** For a square A with a full diagonal: Hermitian, a positive diagonal, and each |a(i,j)|^2 < a(i,i) a(j,j). */
    private static boolean isProbablyDefinite(SparseArray a) {
        Elements values = a.values();
        try (Scratch scratch = new Scratch()) {
            // Each column's next entry below the diagonal that no entry above the diagonal has matched yet.
            MemorySegment unmatched = scratch.longs(a.columns());
            MemorySegment diagonal = scratch.doubles(a.columns());
            long pairs = 0;
            for (int j = 0; j < a.columns(); j++) {
                long d = a.find(j, j);
                if (!(values.re(d) > 0) || values.im(d) != 0) {
                    return false;
                }
                diagonal.setAtIndex(JAVA_DOUBLE, j, values.re(d));
                unmatched.setAtIndex(JAVA_LONG, j, d + 1);
                for (long p = a.start(j); p < d; p++, pairs++) {
                    int i = a.row(p);
                    long q = unmatched.getAtIndex(JAVA_LONG, i);
                    if (q == a.end(i)
                            || a.row(q) != j
                            || values.re(q) != values.re(p)
                            || values.im(q) != -values.im(p)
                            || !isDominated(
                                    values.re(p), values.im(p), diagonal.getAtIndex(JAVA_DOUBLE, i), values.re(d))) {
                        return false;
                    }
                    unmatched.setAtIndex(JAVA_LONG, i, q + 1);
                }
            }
            return 2 * pairs + a.columns() == a.count();
        }
    }

    /** The roots decide where the squares overflow or underflow. */
    private static boolean isDominated(double re, double im, double first, double second) {
        double product = first * second;
        return (product >= Double.MIN_NORMAL && product <= Double.MAX_VALUE)
                ? re * re + im * im < product
                : Math.hypot(re, im) < Math.sqrt(first) * Math.sqrt(second);
    }
}
