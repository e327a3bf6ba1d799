package dev.backslash.fit;

import dev.backslash.ElementType;
import dev.backslash.internal.array.SparseArray;
import dev.backslash.internal.array.SparseWriter;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.SparseMatrix;
import dev.backslash.matrix.internal.Checks;
import dev.backslash.matrix.internal.Storage;

/** The saddle-point matrix of a least-squares problem. */
final class Augmentation {
    private Augmentation() {}

    /** [corner, A; A', 0], sparse. */
    static SparseMatrix of(String function, Matrix corner, Matrix a) {
        int m = a.rows();
        int order = Checks.dimension(function, (long) m + a.columns());
        SparseArray top = Storage.sparse(corner);
        SparseArray right = Storage.sparse(a);
        ElementType type = top.type().promote(right.type());
        SparseWriter writer = new SparseWriter(type, order, order, top.count() + 2 * right.count());
        try (Scratch scratch = new Scratch()) {
            SparseArray bottom = right.adjoint(scratch);
            for (int j = 0; j < m; j++) {
                copyColumn(top, j, 0, writer);
                copyColumn(bottom, j, m, writer);
                writer.endColumn();
            }
        }
        for (int j = 0; j < a.columns(); j++) {
            copyColumn(right, j, 0, writer);
            writer.endColumn();
        }
        return Storage.matrix(writer.finish());
    }

    /** max(abs(A(:))) / 1000, NaN aside. */
    static double defaultScale(Matrix a) {
        return Scaling.largestPart(Storage.sparse(a.toDouble().abs()).values()) / 1000;
    }

    private static void copyColumn(SparseArray source, int j, int shift, SparseWriter writer) {
        for (long p = source.start(j); p < source.end(j); p++) {
            writer.add(source.row(p) + shift, source.values(), p);
        }
    }
}
