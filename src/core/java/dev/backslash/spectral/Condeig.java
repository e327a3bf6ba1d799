package dev.backslash.spectral;

import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.matrix.Dimension;
import dev.backslash.matrix.Matrix;
import dev.backslash.matrix.internal.Storage;

/** The condition numbers of eigenvalues. */
final class Condeig {
    private Condeig() {}

    static CondeigResult of(Matrix a) {
        EigResult eig =
                Eig.withVectors("condeig", a, null, EigOptions.defaults().vectors(EigOptions.Vectors.RIGHT_AND_LEFT));
        Matrix cosines = eig.leftVectors()
                .conj()
                .elementTimes(eig.vectors())
                .sum(Dimension.COLUMNS)
                .abs();
        Elements conditions = Elements.allocate(a.elementType().real(), a.rows(), Allocator.MANAGED);
        for (int j = 0; j < a.rows(); j++) {
            conditions.set(j, 1 / Math.min(cosines.get(0, j), 1), 0);
        }
        return new CondeigResult(eig, Storage.column(conditions));
    }
}
