package dev.backslash.io.internal;

import dev.backslash.internal.array.DenseArray;
import dev.backslash.matrix.DenseMatrix;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;
import java.nio.file.Path;

/** Writes a real matrix as lines of numbers. */
final class TableWriter {
    private TableWriter() {}

    static void write(Path path, Matrix a, char separator) {
        if (a.isComplex() || a.isEmpty()) {
            throw Destination.refuse(
                    path,
                    "a table cannot hold " + (a.isEmpty() ? "an empty" : "a complex")
                            + " matrix; use .mtx, .mat or .txt");
        }
        if (!(a instanceof DenseMatrix) && 8.0 * a.rows() * a.columns() > Limits.DEFAULT_ALLOWANCE) {
            throw Destination.refuse(
                    path,
                    "a table would spell out every zero of this " + a.rows() + "x" + a.columns()
                            + " matrix; use .mtx or .txt");
        }
        DenseArray array = Storage.dense(a);
        Destination.write(path, stream -> {
            TextOutput out = new TextOutput(stream);
            for (int i = 0; i < a.rows(); i++) {
                for (int j = 0; j < a.columns(); j++) {
                    out.number(array.re(i, j)).put(j == a.columns() - 1 ? '\n' : separator);
                }
            }
            out.flush();
        });
    }
}
