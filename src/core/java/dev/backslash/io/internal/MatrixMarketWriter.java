package dev.backslash.io.internal;

import dev.backslash.ElementType;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Writes Matrix Market, with the narrowest field and the symmetry that give every bit back. */
final class MatrixMarketWriter {
    private MatrixMarketWriter() {}

    static void write(Path path, Matrix matrix) {
        Destination.write(path, stream -> {
            TextOutput out = new TextOutput(stream);
            if (matrix instanceof DenseMatrix) {
                dense(out, Storage.dense(matrix));
            } else {
                sparse(out, Storage.sparse(matrix));
            }
            out.flush();
        });
    }

    private static void dense(TextOutput out, DenseArray a) throws IOException {
        Symmetry symmetry = symmetry(a.rows(), a.columns(), a.type(), candidate -> holds(candidate, a));
        out.text("%%MatrixMarket matrix array " + field(a.elements()) + " " + symmetry.keyword() + "\n");
        out.integer(a.rows()).put(' ').integer(a.columns()).put('\n');
        for (int j = 0; j < a.columns() && !a.isEmpty(); j++) {
            for (int i = symmetry.firstRow(j); i < a.rows(); i++) {
                element(out, a.elements(), a.index(i, j)).put('\n');
            }
        }
    }

    private static void sparse(TextOutput out, SparseArray a) throws IOException {
        Symmetry symmetry = symmetry(a.rows(), a.columns(), a.type(), candidate -> holds(candidate, a));
        boolean pattern = all(a.values(), value -> value == 1) && a.count() > 0;
        long count = 0;
        for (int j = 0; j < a.columns(); j++) {
            count += a.end(j) - a.lowerBound(symmetry.firstRow(j), j);
        }
        String field = pattern ? "pattern" : field(a.values());
        out.text("%%MatrixMarket matrix coordinate " + field + " " + symmetry.keyword() + "\n");
        out.integer(a.rows())
                .put(' ')
                .integer(a.columns())
                .put(' ')
                .integer(count)
                .put('\n');
        for (int j = 0; j < a.columns(); j++) {
            for (long p = a.lowerBound(symmetry.firstRow(j), j), end = a.end(j); p < end; p++) {
                out.integer(a.row(p) + 1L).put(' ').integer(j + 1L);
                if (!pattern) {
                    element(out.put(' '), a.values(), p);
                }
                out.put('\n');
            }
        }
    }

    private static TextOutput element(TextOutput out, Elements values, long k) throws IOException {
        out.number(values.re(k));
        return values.type().isComplex() ? out.put(' ').number(values.im(k)) : out;
    }

    /** Integer only within 32 bits, which is what other readers hold. */
    private static String field(Elements values) {
        if (values.type().isComplex()) {
            return "complex";
        }
        return values.count() > 0 && all(values, value -> same(value, (int) value)) ? "integer" : "real";
    }

    /** Whether the values are real and all pass the test. */
    private static boolean all(Elements values, DoublePredicate test) {
        for (long k = 0, count = values.count(); k < count; k++) {
            if (!test.test(values.re(k))) {
                return false;
            }
        }
        return !values.type().isComplex();
    }

    private static Symmetry symmetry(int rows, int columns, ElementType type, Predicate<Symmetry> holds) {
        if (rows != columns || rows < 2) {
            return Symmetry.GENERAL;
        }
        return Stream.of(Symmetry.SYMMETRIC, Symmetry.HERMITIAN, Symmetry.SKEW)
                .filter(symmetry -> symmetry != Symmetry.HERMITIAN || type.isComplex())
                .filter(holds)
                .findFirst()
                .orElse(Symmetry.GENERAL);
    }

    private static boolean holds(Symmetry symmetry, DenseArray a) {
        for (int j = 0; j < a.columns(); j++) {
            for (int i = j; i < a.rows(); i++) {
                if (!mirrors(symmetry, a.elements(), a.index(i, j), a.index(j, i))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Each entry below the diagonal has its mirror, and there are no others above. */
    private static boolean holds(Symmetry symmetry, SparseArray a) {
        long unmatched = 0;
        for (int j = 0; j < a.columns(); j++) {
            for (long p = a.start(j), end = a.end(j); p < end; p++) {
                int i = a.row(p);
                unmatched += Integer.compare(j, i);
                if (i >= j) {
                    long q = a.find(j, i);
                    if (q < 0 || !mirrors(symmetry, a.values(), p, q)) {
                        return false;
                    }
                }
            }
        }
        return unmatched == 0;
    }

    private static boolean mirrors(Symmetry symmetry, Elements values, long lower, long upper) {
        if (symmetry == Symmetry.SKEW && lower == upper && !values.isZero(lower)) {
            return false;
        }
        return same(symmetry.mirrorRe(values.re(lower)), values.re(upper))
                && same(symmetry.mirrorIm(values.im(lower)), values.im(upper));
    }

    /** Tells -0 from 0, and takes NaN for itself. */
    private static boolean same(double a, double b) {
        return Double.compare(a, b) == 0;
    }
}
